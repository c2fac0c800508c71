import { type Dialect, PostgresDialect } from 'kysely';
import pg from 'pg';

import type { Dialects } from './database.js';

const PATIENCE_MS = 5000;

/** Transactions have a pool of their own, so writers that wait for a lock take no connection from readers. */
export function postgresDialects(url: string): Dialects {
  const statements = pooled(url, 8);
  return { transactions: pooled(url, 6), statements, lengthy: statements };
}

function pooled(url: string, max: number): Dialect {
  const types = new pg.TypeOverrides();
  // Instants and counts are far below 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.NUMERIC, Number);

  const pool = new pg.Pool({
    connectionString: url,
    types,
    max,
    connectionTimeoutMillis: PATIENCE_MS,
    lock_timeout: PATIENCE_MS,
    keepAlive: true,
  });
  // A lost connection fails its query and is replaced. Without listeners it would end the process as well.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return new PostgresDialect({ pool });
}
