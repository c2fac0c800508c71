import { type Dialect, type Driver, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import { SideReaderDriver } from './side-reader.driver.js';
import { SqliteDriver } from './sqlite.driver.js';

export function sqliteDialects(file: string): [usual: Dialect, lengthy: Dialect] {
  return [dialectOf(new SqliteDriver(file)), dialectOf(new SideReaderDriver(file))];
}

function dialectOf(driver: Driver): Dialect {
  return {
    createDriver: () => driver,
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createAdapter: () => new SqliteAdapter(),
    createIntrospector: (kysely) => new SqliteIntrospector(kysely),
  };
}
