import { table } from '../database/index.js';

declare module '../database/schema.js' {
  interface Schema {
    formReceipts: { key: string; outcome: string | null; expiresAt: Instant };
  }
}

/** Its keys are hashes, and its outcomes are sealed. */
export const FORM_RECEIPTS_TABLE = table('formReceipts', {
  backup: false,
  expiry: 'expiresAt',
  erasure: 'untouched',
});
