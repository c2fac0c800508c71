import { Lines, Password, Text } from '../../web/index.js';

export class SignInForm {
  @Text({ missing: 'user.missingEmail' })
  email!: string;

  @Password({ missing: 'user.missingPassword' })
  password!: string;

  @Lines()
  next?: string;
}
