import { Choice, EmailAddress, Parameter, type Role, ROLES, Text } from '../../web/index.js';

export class InvitationForm {
  @EmailAddress({ missing: 'user.missingEmail', local: true })
  email!: string;

  @Text()
  name?: string;

  @Choice(ROLES)
  role?: Role;
}

export class RoleForm {
  @Choice(ROLES, { missing: 'team.missingRole' })
  role!: Role;
}

export class InvitedQuery {
  @Parameter()
  invited!: string;
}
