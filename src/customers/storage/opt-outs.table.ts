import { table } from '../../platform/database/index.js';

declare module '../../platform/database/schema.js' {
  interface Schema {
    optOuts: { hash: string };
  }
}

/** An opt-out outlives its customer. */
export const OPT_OUTS_TABLE = table('optOuts', { backup: { key: ['hash'] }, erasure: 'untouched' });
