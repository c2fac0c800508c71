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

  /** The condition for entries that have all the terms of any one of `choices`. */
  matches(...choices: Term[][]): RawBuilder<boolean> {
    const query = (write: (term: Term) => string, and: string, or: string): string =>
      choices.map((terms) => `(${terms.map(write).join(and)})`).join(or);
    const table = sql.table(this.table);
    return this.database.engine === 'sqlite'
      ? sql`${table} match ${query(({ text, isPrefix }) => `"${text}"${isPrefix ? '*' : ''}`, ' AND ', ' OR ')}`
      : sql`${table}.terms @@ ${query(({ text, isPrefix }) => `'${text}'${isPrefix ? ':*' : ''}`, ' & ', ' | ')}::tsquery`;
  }

  add(entries: [serial: number, terms: Iterable<string>][]): Promise<void> {
    const rows = entries.map(([rowid, terms]) => {
      const text = joined(terms);
      const vector = sql<string>`array_to_tsvector(string_to_array(${text}, ' '))`;
      return { rowid, terms: this.database.engine === 'sqlite' ? text : vector };
    });
    // FTS5 writes out its buffer whenever another table is written in between, so entries wait for the end.
    return this.database.beforeCommit(() =>
      this.database.query.insertInto(this.table).values(rows).execute(),
    );
  }

  remove(serial: number): Promise<void> {
    return this.database.beforeCommit(() =>
      this.database.query.deleteFrom(this.table).where('rowid', '=', serial).execute(),
    );
  }

  /** For a table that erases. FTS5 finds the entry by its terms, so they must be exactly those that were added. */
  erase(serial: number, terms: Iterable<string>): Promise<void> {
    if (this.database.engine === 'postgres') return this.remove(serial);
    const table = sql.table(this.table);
    const erasure = sql`insert into ${table} (${table}, rowid, terms) values ('delete', ${BigInt(serial)}, ${joined(terms)})`;
    return this.database.beforeCommit(() => erasure.execute(this.database.query));
  }
}

function joined(terms: Iterable<string>): string {
  const text = [...terms].join(' ');
  return Buffer.byteLength(text) <= MAX_BYTES ? text : text.slice(0, text.lastIndexOf(' ', MAX_BYTES / 3));
}
