import { EmailAddress } from '../../platform/forms/index.js';

export class ForgottenPasswordForm {
  @EmailAddress({ missing: 'user.missingEmail', local: true })
  email!: string;
}
