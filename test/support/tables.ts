import { sql } from 'kysely';

/** The names of the tables that the database has, without those that SQLite keeps behind a search index. */
export async function tableNames(site) {
  const { rows } = await (
    site.config.databaseUrl
      ? sql`select tablename as name from pg_tables where schemaname = current_schema()`
      : sql`select name from pragma_table_list where type in ('table', 'virtual') and name not like 'sqlite%'`
  ).execute(site.database);
  return rows.map(({ name }) => name).sort();
}

/** The tables in which any value, text or bytes, matches. */
export async function tablesHolding(site, pattern) {
  const holding = [];
  for (const name of await tableNames(site)) {
    const { rows } = await sql`select * from ${sql.table(name)}`.execute(site.database);
    if (rows.flatMap(Object.values).some((value) => pattern.test(String(value)))) holding.push(name);
  }
  return holding;
}
