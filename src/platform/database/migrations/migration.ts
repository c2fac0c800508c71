import type { Engine } from '../database.js';

/** The column types that the engines spell differently. A `key` is text that both compare and sort by its bytes. */
export const COLUMN_TYPES = {
  sqlite: { key: 'text', bytes: 'blob' },
  postgres: { key: 'text collate "C"', bytes: 'bytea' },
};

/** Gives the statements to run. A released migration is never edited: add another. */
export type Migration = (types: (typeof COLUMN_TYPES)[Engine], engine: Engine) => string[];

/**
 * The table behind a `TermIndex`. FTS5 keeps an index of its own for prefixes of the given lengths. It only marks an
 * entry as deleted, unless the table `erases`.
 */
export function termTable(
  name: string,
  engine: Engine,
  { prefixLengths, erases }: { prefixLengths: string; erases: boolean },
): string[] {
  if (engine === 'postgres') {
    return [
      `create table "${name}" (rowid integer primary key, terms tsvector not null)`,
      `create index "${name}Index" on "${name}" using gin (terms)`,
    ];
  }
  const options = `content='', contentless_delete=${Number(!erases)}, detail=none, tokenize=ascii, prefix='${prefixLengths}'`;
  return [
    `create virtual table "${name}" using fts5(terms, ${options})`,
    // Fewer and larger merges, which is most of an import's time in the index.
    `insert into "${name}" ("${name}", rank) values ('automerge', 8), ('hashsize', 8000000), ('secure-delete', ${Number(erases)})`,
  ];
}
