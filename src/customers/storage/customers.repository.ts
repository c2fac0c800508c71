import { Injectable } from '@nestjs/common';
import { batchesOf, type CustomerRow, Database, TermIndex } from '../../database/index.js';
import { addressKey } from '../../i18n/index.js';
import { type Customer, displayName, tagKey, TEXTS } from '../customer.js';
import { fingerprintOf, fragmentsOf, keysOf } from './customer-keys.js';

export const COLUMNS = ['serial', 'id', ...TEXTS, 'newsletter', 'tags', 'version', 'createdAt'] as const;

@Injectable()
export class CustomersRepository {
  private readonly index: TermIndex;

  constructor(private readonly database: Database) {
    this.index = new TermIndex(database, 'customerTerms');
  }

  async findAll(column: 'id' | 'serial' | 'emailKey', values: (string | number)[]): Promise<Customer[]> {
    if (values.length === 0) return [];
    return (
      await this.database.query.selectFrom('customers').select(COLUMNS).where(column, 'in', values).execute()
    ).map(toCustomer);
  }

  async find(id: string): Promise<Customer | undefined> {
    return (await this.findAll('id', [id]))[0];
  }

  async findByAddress(address: string): Promise<Customer | undefined> {
    return (await this.findAll('emailKey', [addressKey(address)]))[0];
  }

  /** The serials of the customers who have, or once had, these fingerprints. */
  async withFingerprints(hashes: string[]): Promise<Map<string, number>> {
    const rows =
      hashes.length > 0
        ? await this.database.query
            .selectFrom('customerFingerprints')
            .selectAll()
            .where('hash', 'in', hashes)
            .execute()
        : [];
    return new Map(rows.map(({ hash, serial }) => [hash, serial]));
  }

  async nextSerial(): Promise<number> {
    const last = await this.database.query
      .selectFrom('customers')
      .select('serial')
      .orderBy('serial', 'desc')
      .limit(1)
      .executeTakeFirst();
    return (last?.serial ?? 0) + 1;
  }

  async insert(customers: Customer[]): Promise<void> {
    const rows = customers.map(toRow);
    for (const batch of batchesOf(rows))
      await this.database.query.insertInto('customers').values(batch).execute();
    await this.link(customers, rows);
    await this.count(customers.length);
  }

  async update(customer: Customer): Promise<void> {
    const row = toRow(customer);
    const { serial, id, ...changes } = row;
    await this.eraseTerms(serial);
    await this.database.query.updateTable('customers').set(changes).where('serial', '=', serial).execute();
    await this.database.query.deleteFrom('customerTags').where('serial', '=', serial).execute();
    await this.link([customer], [row]);
  }

  async remove({ serial }: Customer): Promise<void> {
    await this.eraseTerms(serial);
    await this.database.query.deleteFrom('customers').where('serial', '=', serial).execute();
    await this.count(-1);
  }

  /** Fills the search index, which a backup does not hold. */
  async indexAll(): Promise<void> {
    for (let last = 0; ;) {
      const rows = await this.database.query
        .selectFrom('customers')
        .select(['serial', 'searchText'])
        .where('serial', '>', last)
        .orderBy('serial')
        .limit(1000)
        .execute();
      if (rows.length === 0) return;
      await this.addTerms(rows);
      await this.database.flush();
      last = rows.at(-1)!.serial;
    }
  }

  async handOverFingerprints(from: Customer, to: Customer): Promise<void> {
    await this.database.query
      .updateTable('customerFingerprints')
      .set({ serial: to.serial })
      .where('serial', '=', from.serial)
      .execute();
  }

  private async link(customers: Customer[], rows: CustomerRow[]): Promise<void> {
    const { query } = this.database;
    const tags = customers.flatMap(({ serial, tags }) =>
      tags.map((name) => ({ serial, key: tagKey(name), name })),
    );
    const fingerprints = customers
      .filter(({ emailAddress }) => !emailAddress)
      .map((customer) => ({ serial: customer.serial, hash: fingerprintOf(customer) }));
    for (const batch of batchesOf(tags))
      await query
        .insertInto('customerTags')
        .values(batch)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    for (const batch of batchesOf(fingerprints))
      await query
        .insertInto('customerFingerprints')
        .values(batch)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    await this.addTerms(rows);
  }

  private async eraseTerms(serial: number): Promise<void> {
    const { searchText } = await this.database.query
      .selectFrom('customers')
      .select('searchText')
      .where('serial', '=', serial)
      .executeTakeFirstOrThrow();
    await this.index.erase(serial, fragmentsOf(searchText));
  }

  private addTerms(rows: Pick<CustomerRow, 'serial' | 'searchText'>[]): Promise<void> {
    return this.index.add(rows.map(({ serial, searchText }) => [serial, fragmentsOf(searchText)]));
  }

  // Counting a million rows for every view of the list would cost more than the list.
  private async count(change: number): Promise<void> {
    await this.database.query
      .updateTable('tallies')
      .set((row) => ({ count: row('count', '+', change) }))
      .where('name', '=', 'customers')
      .execute();
  }
}

export function toCustomer(row: Pick<CustomerRow, (typeof COLUMNS)[number]>): Customer {
  const details = { ...row, tags: JSON.parse(row.tags) as string[] };
  return Object.assign(details, { displayName: displayName(details) });
}

function toRow({ displayName, ...customer }: Customer): CustomerRow {
  return Object.assign(customer, keysOf(customer), { tags: JSON.stringify(customer.tags) });
}
