import { Choice, EmailAddress, type Role, ROLES, Text } from '../../web/index.js';

export class InvitationForm {
  @EmailAddress({ missing: 'user.missingEmail', local: true })
  email!: string;

  @Text()
  name?: string;

  @Choice(ROLES)
  role?: Role;
}
