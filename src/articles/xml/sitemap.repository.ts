import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { Database } from '../../platform/database/index.js';
import { type Article, PUBLISHED_LISTINGS } from '../article.js';

// Far below the protocol's 50,000, so that a part is quick to write.
const PART_SIZE = 5000;

/** Public articles and pages, in parts by their serial. */
@Injectable()
export class SitemapRepository {
  constructor(private readonly database: Database) {}

  async parts(): Promise<number[]> {
    const part = sql<number>`serial / ${sql.lit(PART_SIZE)} + 1`.as('part');
    const rows = await this.database.lengthy
      .selectFrom('articles')
      .select(part)
      .distinct()
      .where('listing', 'in', PUBLISHED_LISTINGS)
      .where('date', '<=', Date.now())
      .orderBy('part')
      .execute();
    return rows.map((row) => row.part);
  }

  entries(part: number): Promise<Pick<Article, 'slug' | 'kind' | 'listing' | 'date' | 'updatedAt'>[]> {
    return this.database.lengthy
      .selectFrom('articles')
      .select(['slug', 'kind', 'listing', 'date', 'updatedAt'])
      .where('serial', '>=', (part - 1) * PART_SIZE)
      .where('serial', '<', part * PART_SIZE)
      .orderBy('serial')
      .execute();
  }
}
