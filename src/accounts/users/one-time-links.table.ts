import { table } from '../../platform/database/index.js';

declare module '../../platform/database/schema.js' {
  interface Schema {
    oneTimeLinks: { tokenHash: string; purpose: string; userId: string | null; expiresAt: Instant };
  }
}

/** A used link must not come back with a backup. */
export const ONE_TIME_LINKS_TABLE = table('oneTimeLinks', {
  backup: false,
  expiry: 'expiresAt',
  erasure: 'untouched',
});
