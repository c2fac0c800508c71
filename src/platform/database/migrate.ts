import { sql } from 'kysely';
import { OperatorError } from '../config/index.js';
import type { Database } from './database.js';
import { MIGRATIONS } from './migrations/index.js';
import { COLUMN_TYPES } from './migrations/migration.js';

/** Brings the database up to this release in one transaction, so that a failure or a refusal changes nothing. */
export function migrate(database: Database, wanted = Object.keys(MIGRATIONS)): Promise<void> {
  return database.transaction(async () => {
    // Another instance's migration may take longer than a request would wait.
    if (database.engine === 'postgres') await sql`set local lock_timeout = 0`.execute(database.query);
    await applyMissing(database, wanted);
  });
}

function applyMissing(database: Database, wanted: string[]): Promise<void> {
  return database.exclusively('migrations', async () => {
    await sql`create table if not exists migrations (name text primary key)`.execute(database.query);
    const rows = await database.query.selectFrom('migrations').select('name').execute();
    const applied = rows.map(({ name }) => name);

    const unknown = applied.find((name) => !Object.hasOwn(MIGRATIONS, name));
    if (unknown) {
      throw new OperatorError(
        `The database is from a newer release (migration ${unknown}). Upgrade Geek News to open it.`,
      );
    }

    for (const [name, migration] of Object.entries(MIGRATIONS)) {
      if (applied.includes(name) || !wanted.includes(name)) continue;
      for (const statement of migration(COLUMN_TYPES[database.engine], database.engine)) {
        await sql.raw(statement).execute(database.query);
      }
      await database.query.insertInto('migrations').values({ name }).execute();
    }
  });
}
