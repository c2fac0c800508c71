import { Choice, type Role, ROLES } from '../../web/index.js';

export class RoleForm {
  @Choice(ROLES, { missing: 'team.missingRole' })
  role!: Role;
}
