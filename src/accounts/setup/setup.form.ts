import { EmailAddress, Password, Text, TimeZone } from '../../platform/forms/index.js';
import { MIN_PASSWORD_LENGTH } from '../users/passwords.js';

export class SetupForm {
  @Text()
  token?: string;

  @Text()
  siteName?: string;

  @TimeZone()
  timeZone?: string;

  @Text()
  name?: string;

  @EmailAddress({ missing: 'user.missingEmail', local: true })
  email!: string;

  @Password({ missing: 'user.missingPassword', min: MIN_PASSWORD_LENGTH })
  password!: string;
}
