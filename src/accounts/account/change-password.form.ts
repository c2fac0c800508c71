import { Choice, Password } from '../../platform/forms/index.js';
import { MIN_PASSWORD_LENGTH } from '../users/passwords.js';

export class ChangePasswordForm {
  @Password({ missing: 'user.missingPassword' })
  currentPassword!: string;

  @Password({ missing: 'user.missingPassword', min: MIN_PASSWORD_LENGTH })
  newPassword!: string;

  @Choice(['yes'])
  endTokens?: string;
}
