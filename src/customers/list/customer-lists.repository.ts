import { Injectable } from '@nestjs/common';
import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import {
  countOf,
  Database,
  type Page,
  type PageRequest,
  readUncounted,
  walkBySerial,
} from '../../platform/database/index.js';
import { type Customer, tagKey } from '../customer.js';
import { CustomerTermsRepository } from '../storage/customer-terms.repository.js';
import { CustomersRepository } from '../storage/customers.repository.js';
import type { CustomerRow } from '../storage/customers.table.js';
import { readingsOf, termsFor } from '../storage/search-terms.js';
import type { CustomerFilter, CustomerQuery } from './customer.query.js';

const SORT_COLUMNS = { name: 'nameKey', email: 'emailKey', phone: 'phoneKey', added: 'serial' } as const;

type Serials = SelectQueryBuilder<{ customers: CustomerRow }, 'customers', { serial: number }>;

@Injectable()
export class CustomerListsRepository {
  constructor(
    private readonly database: Database,
    private readonly customers: CustomersRepository,
    private readonly terms: CustomerTermsRepository,
  ) {}

  async sorted(query: CustomerQuery, request: PageRequest): Promise<Page<Customer>> {
    const { serials } = this.filtered(query);
    const order = query.order || 'asc';
    const sorted =
      query.sort === 'email'
        ? serials.orderBy('emailKey', (by) => by[order]().nullsLast())
        : serials.orderBy(SORT_COLUMNS[query.sort || 'name'], order);
    const [page, total] = await Promise.all([
      this.read(sorted.orderBy('serial', order), request),
      this.count(query),
    ]);
    return { ...page, total };
  }

  /** The index gives this order, so a page costs the same however many customers match. */
  newestFirst(filter: CustomerFilter, request: PageRequest): Promise<Page<Customer>> {
    const { serials, position } = this.filtered(filter);
    return this.read(serials.orderBy(position, 'desc'), request);
  }

  /** Every matching customer, in batches, in the order in which they were added. */
  all(filter: CustomerFilter): AsyncGenerator<Customer[]> {
    const { serials, position } = this.filtered(filter);
    return walkBySerial(async (last) => {
      const following = serials.where(position, '>', last).orderBy(position);
      return (await this.read(following, { page: 1, perPage: 1000 })).items;
    });
  }

  async count(filter: CustomerFilter): Promise<number> {
    if (filter.q || filter.tag || filter.newsletter) return countOf(this.filtered(filter).serials);
    return this.customers.count();
  }

  /** Steps through the index from each tag to the next, which skips all the customers in between. */
  async tagNames(): Promise<string[]> {
    const names = sql<{ name: string }>`with recursive tags (key) as (
        select min(key) from "customerTags"
        union all select (select min(key) from "customerTags" where key > tags.key) from tags where key is not null
      )
      select (select name from "customerTags" where key = tags.key limit 1) as name
      from tags where key is not null limit 500`;
    const { rows } = await names.execute(this.database.query);
    return rows.map(({ name }) => name);
  }

  private filtered({ q, tag, newsletter }: CustomerFilter): {
    serials: Serials;
    position: RawBuilder<number>;
  } {
    const readings = q ? readingsOf(q) : [];
    const terms = readings.map(termsFor);
    const usesIndex = terms.length > 0 && terms.every((each) => each.length > 0);
    const { lengthy } = this.database;

    // A cross join keeps SQLite from starting with the customers.
    const from = usesIndex
      ? lengthy
          .selectFrom('customerTerms')
          .crossJoin('customers')
          .whereRef('serial', '=', 'customerTerms.rowid')
          .where(this.terms.matches(terms))
      : lengthy.selectFrom('customers');

    let serials = (from as unknown as Serials).select('serial');
    if (q) serials = serials.where((row) => row.or(readings.map((words) => row.and(words.map(holds)))));
    if (newsletter) serials = serials.where('newsletter', '=', newsletter);
    if (tag) {
      serials = serials.where(
        sql<boolean>`serial in (select serial from "customerTags" where key = ${tagKey(tag)})`,
      );
    }
    return { serials, position: sql.ref(usesIndex ? 'customerTerms.rowid' : 'serial') };
  }

  // The rows before a late page are skipped in an index, without reading a customer.
  private async read(serials: Serials, request: PageRequest): Promise<Page<Customer>> {
    const page = await readUncounted(serials, request);
    const customers = await this.customers.bySerial(page.items.map(({ serial }) => serial));
    return { ...page, items: page.items.flatMap(({ serial }) => customers.get(serial) ?? []) };
  }
}

function holds(word: string): RawBuilder<boolean> {
  const pattern = `%${word.replace(/[!%_]/g, '!$&')}%`;
  return sql`"searchText" like ${pattern} escape '!'`;
}
