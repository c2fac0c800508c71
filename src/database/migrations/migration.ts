import type { Engine } from '../database.js';

/** The column types that the engines spell differently. A `key` is text that both compare and sort by its bytes. */
export const COLUMN_TYPES = {
  sqlite: { key: 'text', bytes: 'blob' },
  postgres: { key: 'text collate "C"', bytes: 'bytea' },
};

/** Gives the statements to run. A released migration is never edited: add another. */
export type Migration = (types: (typeof COLUMN_TYPES)[Engine], engine: Engine) => string[];
