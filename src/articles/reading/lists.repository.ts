import { Injectable } from '@nestjs/common';
import { type RawBuilder, sql } from 'kysely';
import {
  asCount,
  Database,
  offsetOf,
  type Page,
  pageOf,
  type PageRequest,
  type Placeholders,
  prepared,
} from '../../database/index.js';
import { type Article, type Teaser, TEASER } from '../article.js';
import { toArticle } from '../storage/articles.repository.js';

export interface ListFilter {
  tag?: string;
  author?: string;
}

export type Neighbour = Pick<Article, 'title' | 'slug'>;

interface Range {
  label: string;
  now: number;
  limit: number;
  offset: number;
}

/** The lists that readers see. */
@Injectable()
export class ListsRepository {
  private readonly lists;
  private readonly nearest;

  constructor(private readonly database: Database) {
    this.lists = {
      all: this.listOf('articles'),
      tag: this.listOf('articleTags', 'slug'),
      author: this.listOf('articles', 'authorSlug'),
    };
    this.nearest = prepared(
      database,
      (query, { date, serial }: Placeholders<Pick<Article, 'date' | 'serial'>>) => {
        const next = (side: '<' | '>', order: 'asc' | 'desc'): RawBuilder<number> =>
          sql`(select serial from articles where shelf = 'article' and (date, serial) ${sql.raw(side)} (${date}, ${serial}) order by date ${sql.raw(order)}, serial ${sql.raw(order)} limit 1)`;
        return query
          .selectFrom('articles')
          .select(['title', 'slug', 'date', 'serial'])
          .where('serial', 'in', [next('<', 'desc'), next('>', 'asc')]);
      },
    );
  }

  async teasers({ tag, author }: ListFilter, request: PageRequest): Promise<Page<Teaser>> {
    const list = this.lists[tag ? 'tag' : author ? 'author' : 'all'];
    const teasers = await list({
      label: tag ?? author ?? '',
      now: Date.now(),
      limit: request.perPage + 1,
      offset: offsetOf(request),
    });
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

  async neighboursOf(article: Teaser): Promise<{ older?: Neighbour; newer?: Neighbour }> {
    const rows = (await this.nearest(article)).filter(({ date }) => date <= Date.now());
    return {
      older: rows.find((row) => newestFirst(row, article) > 0),
      newer: rows.find((row) => newestFirst(row, article) < 0),
    };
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

  // The rows before a late page are skipped in an index, without reading an article.
  private listOf(table: 'articles' | 'articleTags', column?: string): (range: Range) => Promise<Teaser[]> {
    return prepared(this.database, (query, { label, now, limit, offset }: Placeholders<Range>) => {
      const labelled = column ? sql`and ${sql.ref(column)} = ${label}` : sql``;
      const serials = sql<number>`(select serial from ${sql.table(table)} where shelf = 'article' and date <= ${now} ${labelled}
      order by date desc, serial desc limit ${asCount(limit)} offset ${asCount(offset)})`;
      return query.selectFrom('articles').select(TEASER).where('serial', 'in', serials);
    });
  }
}

function newestFirst(one: Pick<Teaser, 'date' | 'serial'>, other: Pick<Teaser, 'date' | 'serial'>): number {
  return other.date - one.date || other.serial - one.serial;
}
