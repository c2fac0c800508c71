import { type RawBuilder, sql } from 'kysely';

/** Values that one module's repository selects, for another's to compare with. */
export type Subquery<Value> = RawBuilder<Value>;

export function justOne<Value>(value: Value): Subquery<Value> {
  return sql`(${value})`;
}
