import { table } from '../../platform/database/index.js';

declare module '../../platform/database/schema.js' {
  interface Schema {
    oldAddresses: { address: string; articleId: string };
  }
}

export const OLD_ADDRESSES_TABLE = table('oldAddresses', {
  backup: { key: ['address'] },
  erasure: 'untouched',
});
