import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import type { CompiledQuery, QueryResult } from 'kysely';

export const LOCK_PATIENCE_MS = 5000;
const CACHED_STATEMENTS = 300;

export type Statement = Pick<CompiledQuery, 'sql' | 'parameters'>;

interface Prepared {
  statement: Sqlite.Statement;
  /** Undefined for a statement that gives no rows. */
  columns?: string[];
}

/** One connection to the file. It never waits for a lock, since that would stop the whole process. */
export class Handle {
  readonly sqlite: Sqlite.Database;
  private readonly statements = new Map<string, Prepared>();

  constructor(file: string) {
    this.sqlite = new Sqlite(file, { timeout: 0 });
    // secure_delete overwrites what is deleted, so that an erased customer is gone from the file too.
    this.sqlite.exec(
      'pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on; pragma secure_delete = on',
    );
    // A longer log between checkpoints lets an import write each index page to the file less often.
    this.sqlite.exec('pragma wal_autocheckpoint = 8000; pragma journal_size_limit = 40000000');
  }

  run<Row>({ sql, parameters }: Statement): QueryResult<Row> {
    const { statement, columns } = this.statements.get(sql) ?? this.prepare(sql);
    if (columns) {
      const rows = statement.all(parameters) as unknown[][];
      return { rows: rows.map((values) => rowOf(columns, values) as Row) };
    }
    return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
  }

  private prepare(sql: string): Prepared {
    if (this.statements.size >= CACHED_STATEMENTS) this.statements.clear();
    const statement = this.sqlite.prepare(sql);
    const columns = statement.reader ? statement.raw().columns() : undefined;
    const prepared = { statement, columns: columns?.map(({ name }) => name) };
    this.statements.set(sql, prepared);
    return prepared;
  }
}

// The addon's own row objects are slow to make and slow to read.
function rowOf(columns: string[], values: unknown[]): object {
  const row: Record<string, unknown> = {};
  for (let index = 0; index < columns.length; index++) row[columns[index]!] = values[index];
  return row;
}

export async function whenUnlocked<Result>(
  attempt: () => Result,
  deadline = Date.now() + LOCK_PATIENCE_MS,
): Promise<Result> {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      const isLocked = (error as { code?: string }).code?.startsWith('SQLITE_BUSY');
      if (!isLocked || Date.now() > deadline) throw error;
      await sleep(2);
    }
  }
}
