import { sql } from 'kysely';
import { Tables } from '../../src/platform/database/index.js';

import { startSite } from '../support/site.js';
import { tableNames } from '../support/tables.js';

let site;

beforeAll(async () => {
  site = await startSite();
});

it('has one declaration for each table, and none for any other', async () => {
  expect(
    site.app
      .get(Tables)
      .all.map(({ name }) => name)
      .sort(),
  ).toEqual(await tableNames(site));
});

it('declares a cascade for exactly the tables whose rows go with a customer', async () => {
  const { rows } = await (
    site.config.databaseUrl
      ? sql`select relname as name from pg_constraint join pg_class on pg_class.oid = conrelid
        where confrelid = 'customers'::regclass and confdeltype = 'c'`
      : sql`select name from sqlite_schema, pragma_foreign_key_list(name) where "table" = 'customers' and on_delete = 'CASCADE'`
  ).execute(site.database);
  const declared = site.app.get(Tables).all.filter(({ erasure }) => erasure === 'cascade');

  expect(declared.map(({ name }) => name).sort()).toEqual(rows.map(({ name }) => name).sort());
});
