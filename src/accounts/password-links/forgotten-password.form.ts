import { EmailAddress } from '../../web/index.js';

export class ForgottenPasswordForm {
  @EmailAddress({ missing: 'user.missingEmail', local: true })
  email!: string;
}
