import type { Request } from 'express';

export function isApi({ path }: Request): boolean {
  // Express matches routes in any letter case.
  return /^\/api\/v1(\/|$)/i.test(path);
}
