import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { Database, type Page, pageOf, type PageRequest, windowOf } from '../../platform/database/index.js';

export interface Pair {
  first: number;
  last: number;
}

@Injectable()
export class DuplicatesRepository {
  constructor(private readonly database: Database) {}

  /** The oldest and the newest customer of each group with one name, or with one phone number but for its prefix. */
  async pairs(request: PageRequest): Promise<Page<Pair>> {
    const pair = sql`select min(serial) as first, max(serial) as last from customers`;
    const phoneEnd = sql`substr("phoneKey", case when length("phoneKey") > 9 then length("phoneKey") - 8 else 1 end)`;
    const { limit, offset } = windowOf(request);
    const pairs = sql<Pair>`${pair} group by "nameKey" having count(*) > 1
      union ${pair} where length("phoneKey") > 4 group by ltrim(${phoneEnd}, '0') having count(*) > 1
      order by last desc, first limit ${limit} offset ${offset}`;
    return pageOf((await pairs.execute(this.database.lengthy)).rows, request);
  }
}
