// A backup is gzipped lines of JSON: a header, one line for each row, and the number of rows.
import { createReadStream } from 'node:fs';
import { pipeline as chain } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { OperatorError } from '../platform/config/index.js';
import { MIGRATIONS } from '../platform/database/index.js';
import { isoDate } from '../platform/i18n/index.js';
import type { TableBatch, TableRow } from './table-rows.repository.js';

const FORMAT = 'geek-news-backup';
const VERSION = 1;
const MAX_BATCH = { rows: 500, size: 2_000_000 };

type WrittenValue = TableRow[string] | { base64: string };

interface Line {
  format?: string;
  version?: number;
  migrations?: string[];
  table?: string;
  row?: Record<string, WrittenValue>;
  end?: number;
}

export function writeBackup(
  batches: AsyncIterable<TableBatch>,
  target: NodeJS.WritableStream,
): Promise<void> {
  return pipeline(linesOf(batches), createGzip({ level: 3 }), target);
}

/** Reads the whole archive, whose checksum shows damage, and gives the migrations of the release that made it. */
export async function checkBackup(path: string): Promise<string[]> {
  const { header, isWhole } = await survey(path).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall) throw error;
    throw new OperatorError(
      `${path} is damaged or is no backup (${error.message.slice(0, 80)}). Nothing was changed.`,
    );
  });
  if (!header?.migrations || !isWhole) {
    throw new OperatorError(`${path} is incomplete or is no backup. Nothing was changed.`);
  }
  if (header.version !== VERSION || header.migrations.some((name) => !Object.hasOwn(MIGRATIONS, name))) {
    throw new OperatorError(`${path} is from a newer release. Upgrade Geek News to restore it.`);
  }
  return header.migrations;
}

export async function* readBackup(path: string): AsyncGenerator<TableBatch> {
  let batch: TableBatch = { table: '', rows: [] };
  let size = 0;
  for await (const { table = '', row } of linesIn(path)) {
    if (table !== batch.table || batch.rows.length >= MAX_BATCH.rows || size > MAX_BATCH.size) {
      if (batch.rows.length > 0) yield batch;
      batch = { table, rows: [] };
      size = 0;
    }
    if (!row) continue;
    const values = mapValues(row, asStored);
    for (const value of Object.values(values)) size += typeof value === 'number' ? 8 : (value?.length ?? 0);
    batch.rows.push(values);
  }
}

async function* linesOf(batches: AsyncIterable<TableBatch>): AsyncGenerator<string> {
  const line = (record: object): string => `${JSON.stringify(record)}\n`;
  yield line({
    format: FORMAT,
    version: VERSION,
    migrations: Object.keys(MIGRATIONS),
    madeAt: isoDate(Date.now()),
  });
  let count = 0;
  for await (const { table, rows } of batches) {
    count += rows.length;
    yield rows.map((row) => line({ table, row: mapValues(row, asWritten) })).join('');
  }
  yield line({ end: count });
}

async function survey(path: string): Promise<{ header?: Line; isWhole: boolean }> {
  let header: Line | undefined;
  let isWhole = false;
  let rows = 0;
  for await (const line of linesIn(path)) {
    header ??= line;
    if (header.format !== FORMAT) break;
    if (line.row) rows++;
    isWhole = line.end === rows;
  }
  return { header, isWhole };
}

// readline would also break at U+2028, which JSON leaves as it is.
async function* linesIn(path: string): AsyncGenerator<Line> {
  const text = chain(createReadStream(path), createGunzip(), () => {}).setEncoding('utf8');
  let rest = '';
  for await (const chunk of text as AsyncIterable<string>) {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    for (const line of lines) yield JSON.parse(line) as Line;
  }
}

function asWritten(value: TableRow[string]): WrittenValue {
  return value instanceof Uint8Array ? { base64: value.toString('base64') } : value;
}

function asStored(value: WrittenValue): TableRow[string] {
  return value && typeof value === 'object' && 'base64' in value
    ? Buffer.from(value.base64, 'base64')
    : value;
}

function mapValues<From, To>(record: Record<string, From>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, convert(value)]));
}
