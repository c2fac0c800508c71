import { table } from './table.js';

declare module '../schema.js' {
  interface Schema {
    migrations: { name: string };
    tallies: { name: string; count: number };
  }
}

/** A backup names its migrations in its header. */
export const MIGRATIONS_TABLE = table('migrations', { backup: false, erasure: 'untouched' });

export const TALLIES_TABLE = table('tallies', { backup: { key: ['name'] }, erasure: 'untouched' });
