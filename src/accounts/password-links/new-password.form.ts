import { Password } from '../../platform/forms/index.js';
import { MIN_PASSWORD_LENGTH } from '../users/passwords.js';

export class NewPasswordForm {
  @Password({ missing: 'user.missingPassword', min: MIN_PASSWORD_LENGTH })
  password!: string;
}
