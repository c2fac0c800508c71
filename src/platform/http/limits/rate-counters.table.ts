import { table } from '../../database/index.js';

declare module '../../database/schema.js' {
  interface Schema {
    rateCounters: { key: string; count: number; expiresAt: Instant };
  }
}

/** Its keys are hashes. */
export const RATE_COUNTERS_TABLE = table('rateCounters', {
  backup: false,
  expiry: 'expiresAt',
  erasure: 'untouched',
});
