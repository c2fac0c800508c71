import { table } from '../../platform/database/index.js';

declare module '../../platform/database/schema.js' {
  interface Schema {
    apiTokens: { id: string; tokenHash: string; userId: string; name: string; createdAt: Instant };
  }
}

/** A revoked token must not come back with a backup. */
export const API_TOKENS_TABLE = table('apiTokens', { backup: false, erasure: 'untouched' });
