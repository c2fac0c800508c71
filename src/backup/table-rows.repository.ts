import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { Database, migrate, MIGRATIONS, type Schema } from '../platform/database/index.js';

export type TableRow = Record<string, string | number | Buffer | null>;

export interface TableBatch {
  table: string;
  rows: TableRow[];
}

/**
 * Every table, parents first, with its primary key if a backup holds it. The others are made anew after a restore,
 * or hold logins and links that must not come back.
 */
const TABLES: Record<keyof Schema, string[]> = {
  migrations: [],
  settings: ['name'],
  secrets: ['name'],
  tallies: ['name'],
  rateCounters: [],
  formReceipts: [],
  users: ['id'],
  sessions: [],
  apiTokens: [],
  oneTimeLinks: [],
  media: ['id'],
  mediaFiles: ['name'],
  articles: ['serial'],
  articleTags: ['serial', 'slug'],
  articleImages: ['serial', 'mediaId'],
  articleTerms: [],
  oldAddresses: ['address'],
  revisions: ['articleId', 'version'],
  comments: ['id'],
  customers: ['serial'],
  customerTags: ['serial', 'key'],
  customerTerms: [],
  customerEvents: ['id'],
  customerFingerprints: ['hash'],
  optOuts: ['hash'],
  confirmations: [],
  sends: ['id'],
  deliveries: ['serial', 'sendId'],
  imports: [],
  importChunks: [],
  importNotes: [],
};

const LARGE_ROWS = ['mediaFiles', 'articles', 'revisions', 'sends'];

/** The database as plain rows, for backups. */
@Injectable()
export class TableRowsRepository {
  static readonly migrations = Object.keys(MIGRATIONS);

  constructor(private readonly database: Database) {}

  async *everything(): AsyncGenerator<TableBatch> {
    for (const [table, key] of Object.entries(TABLES)) {
      if (key.length === 0) continue;
      let rows = await this.rowsAfter(table, key);
      while (rows.length > 0) {
        yield { table, rows };
        rows = await this.rowsAfter(table, key, rows.at(-1));
      }
    }
  }

  async holdContent(): Promise<boolean> {
    const { rows } =
      await sql`select 1 where exists (select 1 from articles) or exists (select 1 from customers)`.execute(
        this.database.query,
      );
    return rows.length > 0;
  }

  /** Builds the tables as the release with `migrations` had them, fills them, and migrates them to this release. */
  async replaceWith(migrations: string[], batches: AsyncIterable<TableBatch>): Promise<void> {
    const { query } = this.database;
    for (const table of Object.keys(TABLES).reverse()) {
      await sql`drop table ${sql.table(table)}`.execute(query);
    }
    await migrate(this.database, migrations);
    const emptied = new Set<string>();
    for await (const { table, rows } of batches) {
      // A migration may have put first rows in.
      if (!emptied.has(table)) await sql`delete from ${sql.table(table)}`.execute(query);
      emptied.add(table);
      await query
        .insertInto(table as keyof Schema)
        .values(rows)
        .execute();
    }
    // PostgreSQL alters no table that has checks pending.
    if (this.database.engine === 'postgres') await sql`set constraints all immediate`.execute(query);
    await migrate(this.database);
  }

  private async rowsAfter(table: string, key: string[], last?: TableRow): Promise<TableRow[]> {
    const columns = sql.join(key.map((column) => sql.ref(column)));
    const after = last ? sql`where (${columns}) > (${sql.join(key.map((column) => last[column]))})` : sql``;
    const limit = LARGE_ROWS.includes(table) ? 10 : 500;
    const select = sql<TableRow>`select * from ${sql.table(table)} ${after} order by ${columns} limit ${limit}`;
    return (await select.execute(this.database.query)).rows;
  }
}
