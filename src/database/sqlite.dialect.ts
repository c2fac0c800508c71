import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';

const LOCK_PATIENCE_MS = 5000;
const CACHED_STATEMENTS = 300;

/**
 * Kysely's own driver has one connection and waits for locks synchronously, so any other writer would freeze the
 * site. This one reads on a connection of its own, and lets writers wait without blocking.
 */
export function sqliteDialect(file: string): Dialect {
  return {
    createDriver: () => new SqliteDriver(file),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createAdapter: () => new SqliteAdapter(),
    createIntrospector: (kysely) => new SqliteIntrospector(kysely),
  };
}

class SqliteDriver implements Driver {
  private reader!: Handle;
  private writer!: Handle;
  private lastTurn: Promise<void> = Promise.resolve();
  private readonly transactions = new Map<DatabaseConnection, () => void>();

  constructor(private readonly file: string) {}

  async init(): Promise<void> {
    this.writer = await whenUnlocked(() => new Handle(this.file));
    this.reader = await whenUnlocked(() => new Handle(this.file));
  }

  acquireConnection(): Promise<DatabaseConnection> {
    const connection: DatabaseConnection = {
      executeQuery: (query) => this.execute(query, connection),
      streamQuery: () => {
        throw new Error('Read in batches: an open cursor would hold the connection.');
      },
    };
    return Promise.resolve(connection);
  }

  async beginTransaction(connection: DatabaseConnection): Promise<void> {
    const deadline = Date.now() + LOCK_PATIENCE_MS;
    this.transactions.set(connection, await this.takeTurn());
    await whenUnlocked(() => this.writer.sqlite.exec('begin immediate'), deadline);
  }

  commitTransaction(): Promise<void> {
    this.writer.sqlite.exec('commit');
    return Promise.resolve();
  }

  rollbackTransaction(): Promise<void> {
    // After a full disk SQLite has rolled back by itself.
    if (this.writer.sqlite.inTransaction) this.writer.sqlite.exec('rollback');
    return Promise.resolve();
  }

  releaseConnection(connection: DatabaseConnection): Promise<void> {
    this.transactions.get(connection)?.();
    this.transactions.delete(connection);
    return Promise.resolve();
  }

  async destroy(): Promise<void> {
    await this.lastTurn;
    this.reader.sqlite.close();
    this.writer.sqlite.close();
  }

  private async execute<Row>(
    query: CompiledQuery,
    connection: DatabaseConnection,
  ): Promise<QueryResult<Row>> {
    if (this.transactions.has(connection)) return this.writer.run(query);
    if (/^(select|with|explain)\b/.test(query.sql)) return whenUnlocked(() => this.reader.run(query));
    const deadline = Date.now() + LOCK_PATIENCE_MS;
    const endTurn = await this.takeTurn();
    return whenUnlocked(() => this.writer.run<Row>(query), deadline).finally(endTurn);
  }

  /** Waits for the writers ahead, and gives the function that lets the next one in. */
  private takeTurn(): Promise<() => void> {
    const ahead = this.lastTurn;
    let endTurn!: () => void;
    this.lastTurn = new Promise((resolve) => (endTurn = resolve));
    return ahead.then(() => endTurn);
  }
}

class Handle {
  readonly sqlite: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement>();

  constructor(file: string) {
    this.sqlite = new Sqlite(file, { timeout: 0 });
    // secure_delete overwrites what is deleted, so that an erased customer is gone from the file too.
    this.sqlite.exec(
      'pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on; pragma secure_delete = on',
    );
  }

  run<Row>({ sql, parameters }: CompiledQuery): QueryResult<Row> {
    const statement = this.statements.get(sql) ?? this.prepare(sql);
    if (statement.reader) return { rows: statement.all(parameters) as Row[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
  }

  private prepare(sql: string): Sqlite.Statement {
    if (this.statements.size >= CACHED_STATEMENTS) this.statements.clear();
    const statement = this.sqlite.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}

async function whenUnlocked<Result>(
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
