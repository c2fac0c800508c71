import { hasRole, type Role } from '../access.js';
import { type HelperCall, visitOf } from './helper-call.js';

export const logicHelpers = {
  eq: (left: unknown, right: unknown): boolean => left === right,
  not: (value: unknown): boolean => !value,
  or: (...values: unknown[]): unknown => values.slice(0, -1).find(Boolean) ?? '',
  list: (...values: unknown[]): unknown[] => values.slice(0, -1),
  is: (role: Role, call: HelperCall): boolean => hasRole(visitOf(call).user, role),
};
