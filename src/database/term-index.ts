import { type RawBuilder, sql } from 'kysely';
import type { Database } from './database.js';

/** Something to look for. Its text holds only letters, digits and marks. */
export interface Term {
  text: string;
  isPrefix: boolean;
}

// PostgreSQL holds 1 MB of terms for one row. Only a megabyte of random letters has that many different ones.
const MAX_BYTES = 900_000;

/**
 * A full-text index on FTS5 or on a GIN index. Callers make the terms, since neither engine's own tokenizer finds
 * words in Chinese or Japanese, and so both give the same results. An entry's `rowid` is its record's `serial`.
 */
export class TermIndex {
  constructor(
    private readonly database: Database,
    private readonly table: 'articleTerms' | 'customerTerms',
  ) {}

  /** The condition for entries that have all of `terms`. */
  matches(terms: Term[]): RawBuilder<boolean> {
    if (this.database.engine === 'sqlite') {
      const query = terms.map(({ text, isPrefix }) => `"${text}"${isPrefix ? '*' : ''}`).join(' ');
      return sql`${sql.table(this.table)} match ${query}`;
    }
    const query = terms.map(({ text, isPrefix }) => `'${text}'${isPrefix ? ':*' : ''}`).join(' & ');
    return sql`${sql.table(this.table)}.terms @@ ${query}::tsquery`;
  }

  add(serial: number, terms: Iterable<string>): Promise<void> {
    const text = withinLimit([...terms].join(' '));
    const value =
      this.database.engine === 'sqlite'
        ? text
        : sql<string>`array_to_tsvector(string_to_array(${text}, ' '))`;
    // FTS5 writes out its buffer whenever another table is written in between, so entries wait for the end.
    return this.database.beforeCommit(() =>
      this.database.query.insertInto(this.table).values({ rowid: serial, terms: value }).execute(),
    );
  }

  remove(serial: number): Promise<void> {
    return this.database.beforeCommit(() =>
      this.database.query.deleteFrom(this.table).where('rowid', '=', serial).execute(),
    );
  }
}

function withinLimit(terms: string): string {
  const bytes = Buffer.byteLength(terms);
  return bytes <= MAX_BYTES ? terms : terms.slice(0, terms.lastIndexOf(' ', MAX_BYTES / 3));
}
