import { table } from '../platform/database/index.js';

declare module '../platform/database/schema.js' {
  interface Schema {
    settings: { name: string; value: string };
  }
}

export const SETTINGS_TABLE = table('settings', { backup: { key: ['name'] }, erasure: 'untouched' });
