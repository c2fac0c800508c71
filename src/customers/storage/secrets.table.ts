import { table } from '../../platform/database/index.js';

declare module '../../platform/database/schema.js' {
  interface Schema {
    secrets: { name: string; value: string };
  }
}

export const SECRETS_TABLE = table('secrets', { backup: { key: ['name'] }, erasure: 'untouched' });
