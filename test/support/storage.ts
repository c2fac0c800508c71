import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { later } from './later.js';

export const POSTGRES_URL = process.env.TEST_DATABASE_URL;

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'geek-news-'));
  later(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** The settings for an empty database: a folder, or a schema of its own when the suite runs on PostgreSQL. */
export async function emptyStorage(server = POSTGRES_URL) {
  if (!server) return { DATA_DIR: scratchFolder() };
  const schema = `test_${randomBytes(6).toString('hex')}`;
  await onPostgres(server, `create schema ${schema}`);
  later(() => onPostgres(server, `drop schema ${schema} cascade`));
  const url = new URL(server);
  url.searchParams.set('options', `-c search_path=${schema}`);
  return { DATA_DIR: scratchFolder(), DATABASE_URL: url.href };
}

async function onPostgres(connectionString, statement) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  await client.query(statement).finally(() => client.end());
}
