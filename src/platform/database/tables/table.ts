import { SetMetadata } from '@nestjs/common';
import type { Database } from '../database.js';
import type { Schema } from '../schema.js';

type Upkeep = (database: Database) => Promise<unknown>;

/** What the rest of the product must know of a table. */
export interface Table<Column extends string = string> {
  name: keyof Schema;
  /** The primary key, by which a backup reads it. False for a table that is left out. */
  backup: { key: Column[]; hasLargeRows?: boolean } | false;
  /** How rows that have had their time are cleared. Without this they stay. */
  expiry?: 'expiresAt' | Upkeep;
  /**
   * What erasing a customer does to it: nothing, since it holds nothing of theirs; a foreign key deletes their rows;
   * the module that owns it sees to that; or this function runs in the same transaction.
   */
  erasure: 'untouched' | 'cascade' | 'by its module' | Upkeep;
}

const OWNED = Symbol('ownedTables');

export function table<Name extends keyof Schema>(
  name: Name,
  rules: Omit<Table<keyof Schema[Name] & string>, 'name'>,
): Table {
  return { name, ...rules };
}

/** Names the tables that a repository keeps, which is how backups, clean-ups and erasures learn of them. */
export function Owns(...tables: Table[]): ClassDecorator {
  return SetMetadata(OWNED, tables);
}

export function tablesOwnedBy(provider: object): Table[] {
  return (Reflect.getMetadata(OWNED, provider) ?? []) as Table[];
}
