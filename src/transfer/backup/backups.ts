import { createReadStream } from 'node:fs';
import { pipeline as chain } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { ArticleStore } from '../../articles/index.js';
import { OperatorError } from '../../config/index.js';
import { CustomersRepository, CustomerStore } from '../../customers/index.js';
import { Database, type Row, Tables } from '../../database/index.js';
import { isoDate } from '../../i18n/index.js';
import { SendsRepository } from '../../newsletter/index.js';

const FORMAT = 'geek-news-backup';
const VERSION = 1;

interface Line {
  format?: string;
  version?: number;
  migrations?: string[];
  table?: string;
  row?: Record<string, Row[string] | { base64: string }>;
  end?: number;
}

/** A backup is gzipped lines of JSON: a header, one line for each row, and the number of rows. Gzip's checksum shows damage. */
@Injectable()
export class Backups {
  private readonly tables: Tables;

  constructor(
    private readonly database: Database,
    private readonly articles: ArticleStore,
    private readonly customers: CustomerStore,
    private readonly customerIndex: CustomersRepository,
    private readonly sends: SendsRepository,
  ) {
    this.tables = new Tables(database);
  }

  write(target: NodeJS.WritableStream): Promise<void> {
    return this.database.snapshot(() => pipeline(this.lines(), createGzip({ level: 3 }), target));
  }

  async restore(path: string): Promise<void> {
    const migrations = await check(path);
    await this.articles.changing(() =>
      this.customers.changing(async () => {
        if (await this.tables.holdContent())
          throw new OperatorError(
            'This database holds articles or customers. Restore into an empty one: set DATA_DIR or DATABASE_URL to another.',
          );
        await this.tables.replaceWith(migrations, batchesIn(path));
        await this.articles.indexAll();
        await this.customerIndex.indexAll();
        // The old site may have gone on sending after the backup was made.
        for (const { id } of await this.sends.withStatus('running'))
          await this.sends.update(id, ['running'], { status: 'paused' });
      }),
    );
  }

  private async *lines(): AsyncGenerator<string> {
    yield `${JSON.stringify({ format: FORMAT, version: VERSION, migrations: Tables.migrations, madeAt: isoDate(Date.now()) })}\n`;
    let count = 0;
    for await (const { table, rows } of this.tables.everything()) {
      count += rows.length;
      const encoded = rows.map((row) =>
        mapValues(row, (value) =>
          value instanceof Uint8Array ? { base64: value.toString('base64') } : value,
        ),
      );
      yield encoded.map((row) => `${JSON.stringify({ table, row })}\n`).join('');
    }
    yield `${JSON.stringify({ end: count })}\n`;
  }
}

/** Reads the whole archive, and gives the migrations of the release that made it. */
async function check(path: string): Promise<string[]> {
  let [header, last, rows]: [Line | undefined, Line | undefined, number] = [undefined, undefined, 0];
  try {
    for await (const line of linesIn(path)) {
      if ((header ??= line).format !== FORMAT) break;
      if ((last = line).row) rows++;
    }
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall
      ? error
      : new OperatorError(
          `${path} is damaged or is no backup (${message.slice(0, 80)}). Nothing was changed.`,
        );
  }
  if (!header?.migrations || last?.end !== rows)
    throw new OperatorError(`${path} is incomplete or is no backup. Nothing was changed.`);
  if (header.version !== VERSION || header.migrations.some((name) => !Tables.migrations.includes(name))) {
    throw new OperatorError(`${path} is from a newer release. Upgrade Geek News to restore it.`);
  }
  return header.migrations;
}

async function* batchesIn(path: string): AsyncGenerator<{ table: string; rows: Row[] }> {
  let batch = { table: '', rows: [] as Row[] };
  let size = 0;
  for await (const { table = '', row } of linesIn(path)) {
    if (table !== batch.table || batch.rows.length >= 500 || size > 2_000_000) {
      if (batch.rows.length > 0) yield batch;
      [batch, size] = [{ table, rows: [] }, 0];
    }
    if (!row) continue;
    const decoded = mapValues(row, (value) =>
      value && typeof value === 'object' && 'base64' in value ? Buffer.from(value.base64, 'base64') : value,
    );
    for (const value of Object.values(decoded)) size += typeof value === 'number' ? 8 : (value?.length ?? 0);
    batch.rows.push(decoded);
  }
}

// readline would also break at U+2028, which JSON leaves as it is.
async function* linesIn(path: string): AsyncGenerator<Line> {
  let rest = '';
  for await (const chunk of chain(createReadStream(path), createGunzip(), () => {}).setEncoding(
    'utf8',
  ) as AsyncIterable<string>) {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    for (const line of lines) yield JSON.parse(line) as Line;
  }
}

function mapValues<From, To>(record: Record<string, From>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, convert(value)]));
}
