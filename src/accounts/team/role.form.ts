import { Choice } from '../../platform/forms/index.js';
import { type Role, ROLES } from '../../platform/http/index.js';

export class RoleForm {
  @Choice(ROLES, { missing: 'team.missingRole' })
  role!: Role;
}
