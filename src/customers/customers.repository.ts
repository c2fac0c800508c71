import { Injectable } from '@nestjs/common';
import { type RawBuilder, sql } from 'kysely';
import { Database, type Page, type PageRequest, readPage } from '../database/index.js';
import { addressKey } from '../i18n/index.js';
import { keysOf, readingsOf } from './customer-keys.js';
import type { CustomerQuery } from './customer.form.js';
import { type Customer, DETAILS, type Details, displayName } from './customer.js';

const COLUMNS = ['id', ...DETAILS, 'createdAt'] as const;
const SORT_COLUMNS = { name: 'nameKey', email: 'emailKey', phone: 'phoneKey', added: 'id' } as const;

@Injectable()
export class CustomersRepository {
  constructor(private readonly database: Database) {}

  async find(id: string): Promise<Customer | undefined> {
    const row = await this.database.query
      .selectFrom('customers')
      .select(COLUMNS)
      .where('id', '=', id)
      .executeTakeFirst();
    return row && toCustomer(row);
  }

  async findByAddress(address: string): Promise<Customer | undefined> {
    const row = await this.database.query
      .selectFrom('customers')
      .select(COLUMNS)
      .where('emailKey', '=', addressKey(address))
      .executeTakeFirst();
    return row && toCustomer(row);
  }

  async search({ q, sort, order }: CustomerQuery, request: PageRequest): Promise<Page<Customer>> {
    const holds = (term: string): RawBuilder<boolean> =>
      sql<boolean>`"searchText" like ${`%${term.replace(/[!%_]/g, '!$&')}%`} escape '!'`;
    const customers = this.database.query
      .selectFrom('customers')
      .select(COLUMNS)
      .$if(q !== '', (all) =>
        all.where((row) => row.or(readingsOf(q).map((terms) => row.and(terms.map(holds))))),
      )
      .orderBy(SORT_COLUMNS[sort || 'name'], (by) => (order === 'desc' ? by.desc() : by.asc()).nullsLast())
      .orderBy('id', order || 'asc');
    const page = await readPage(customers, request);
    return { ...page, items: page.items.map(toCustomer) };
  }

  async insert(id: string, details: Details): Promise<void> {
    await this.database.query
      .insertInto('customers')
      .values({ id, ...details, ...keysOf(details), createdAt: Date.now() })
      .execute();
  }

  async update(id: string, details: Details): Promise<void> {
    await this.database.query
      .updateTable('customers')
      .set({ ...details, ...keysOf(details) })
      .where('id', '=', id)
      .execute();
  }

  async remove(id: string): Promise<void> {
    await this.database.query.deleteFrom('customers').where('id', '=', id).execute();
  }
}

function toCustomer(row: Omit<Customer, 'displayName'>): Customer {
  return { ...row, displayName: displayName(row) };
}
