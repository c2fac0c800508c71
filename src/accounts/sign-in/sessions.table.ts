import { table } from '../../platform/database/index.js';

declare module '../../platform/database/schema.js' {
  interface Schema {
    sessions: { tokenHash: string; userId: string; expiresAt: Instant };
  }
}

/** An ended login must not come back with a backup. */
export const SESSIONS_TABLE = table('sessions', { backup: false, expiry: 'expiresAt', erasure: 'untouched' });
