import { Choice, EmailAddress, Text } from '../../platform/forms/index.js';
import { type Role, ROLES } from '../../platform/http/index.js';

export class InvitationForm {
  @EmailAddress({ missing: 'user.missingEmail', local: true })
  email!: string;

  @Text()
  name?: string;

  @Choice(ROLES)
  role?: Role;
}
