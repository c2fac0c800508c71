import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { Database, insertAll, newId, Owns } from '../../platform/database/index.js';
import type { Customer } from '../customer.js';
import { CUSTOMER_EVENTS_TABLE, type CustomerEventRow } from './history.table.js';

export type CustomerEvent = Pick<CustomerEventRow, 'at' | 'kind' | 'how' | 'detail'>;

@Injectable()
@Owns(CUSTOMER_EVENTS_TABLE)
export class HistoryRepository {
  constructor(private readonly database: Database) {}

  of({ serial }: Customer): Promise<CustomerEvent[]> {
    return this.database.query
      .selectFrom('customerEvents')
      .select(['at', 'kind', 'how', 'detail'])
      .where('serial', '=', serial)
      .orderBy('at', 'desc')
      .orderBy('id', 'desc')
      .execute();
  }

  /** The number of subscribers at each of `instants`. Customers who were erased have never counted. */
  async subscribersAt(instants: number[]): Promise<number[]> {
    const sums = instants.map((instant, index) =>
      sql<number | null>`sum(case when at < ${instant} then change end)`.as(`sum${index}`),
    );
    const row = await this.database.lengthy
      .selectFrom('customerEvents')
      .select(sums)
      .where(sql<boolean>`change <> 0`)
      .executeTakeFirstOrThrow();
    return Object.values(row).map((sum) => sum ?? 0);
  }

  async record(events: Omit<CustomerEventRow, 'id' | 'at'>[]): Promise<void> {
    const rows = events.map((event) => ({ ...event, id: newId(), at: Date.now() }));
    await insertAll(this.database, 'customerEvents', rows);
  }

  /** Two subscribers become one, so what is handed over no longer counts. */
  async handOver(from: Customer, to: Customer): Promise<void> {
    await this.database.query
      .updateTable('customerEvents')
      .set({ serial: to.serial, change: 0 })
      .where('serial', '=', from.serial)
      .execute();
  }
}
