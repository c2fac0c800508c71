import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { Database, offsetOf, type Page, pageOf, type PageRequest } from '../../database/index.js';
import { type Article, TEASER, type Teaser } from '../article.js';
import { toArticle } from '../storage/articles.repository.js';

export interface ListFilter {
  tag?: string;
  author?: string;
}

export type Neighbour = Pick<Article, 'title' | 'slug'>;

/** The lists that readers see. */
@Injectable()
export class ListsRepository {
  constructor(private readonly database: Database) {}

  async teasers({ tag, author }: ListFilter, request: PageRequest): Promise<Page<Teaser>> {
    const { query } = this.database;
    // The rows before a late page are skipped in an index, without reading an article.
    const serials = query
      .selectFrom(
        sql
          .table(tag ? 'articleTags' : 'articles')
          .$castTo<Teaser>()
          .as('listed'),
      )
      .select('listed.serial')
      .where('listed.shelf', '=', 'article')
      .where('listed.date', '<=', Date.now())
      .$if(Boolean(tag ?? author), (all) =>
        all.where(sql.ref(tag ? 'listed.slug' : 'listed.authorSlug'), '=', tag ?? author),
      )
      .orderBy('listed.date', 'desc')
      .orderBy('listed.serial', 'desc')
      .limit(request.perPage + 1)
      .offset(offsetOf(request));
    const teasers = await query
      .selectFrom('articles')
      .select(TEASER)
      .where('serial', 'in', serials)
      .execute();
    return pageOf(teasers.sort(newestFirst), request);
  }

  async inFull(teasers: Teaser[]): Promise<Article[]> {
    if (teasers.length === 0) return [];
    const rows = await this.database.query
      .selectFrom('articles')
      .selectAll()
      .where(
        'serial',
        'in',
        teasers.map(({ serial }) => serial),
      )
      .execute();
    return rows.map(toArticle).sort(newestFirst);
  }

  neighbour({ date, serial }: Teaser, side: 'older' | 'newer'): Promise<Neighbour | undefined> {
    const order = side === 'older' ? 'desc' : 'asc';
    return this.database.query
      .selectFrom('articles')
      .select(['title', 'slug', 'date'])
      .where('shelf', '=', 'article')
      .where(sql`(date, serial)`, side === 'older' ? '<' : '>', sql`(${date}, ${serial})`)
      .orderBy('date', order)
      .orderBy('serial', order)
      .limit(1)
      .executeTakeFirst()
      .then((row) => (row && row.date <= Date.now() ? row : undefined));
  }

  async tagName(slug: string, { serial }: Teaser): Promise<string | undefined> {
    const tag = await this.database.query
      .selectFrom('articleTags')
      .select('name')
      .where('serial', '=', serial)
      .where('slug', '=', slug)
      .executeTakeFirst();
    return tag?.name;
  }

  async nextScheduledDate(): Promise<number> {
    const next = await this.database.query
      .selectFrom('articles')
      .select('date')
      .where('date', '>', Date.now())
      .where('shelf', 'in', ['article', 'page'])
      .orderBy('date')
      .limit(1)
      .executeTakeFirst();
    return next?.date ?? Infinity;
  }

  /** Published pages, those whose date has not come included. */
  pages(limit: number): Promise<Pick<Article, 'title' | 'slug' | 'kind' | 'shelf' | 'date'>[]> {
    return this.database.query
      .selectFrom('articles')
      .select(['title', 'slug', 'kind', 'shelf', 'date'])
      .where('shelf', '=', 'page')
      .orderBy('date')
      .orderBy('serial')
      .limit(limit)
      .execute();
  }
}

function newestFirst(one: Teaser, other: Teaser): number {
  return other.date - one.date || other.serial - one.serial;
}
