import { Injectable } from '@nestjs/common';
import { type RawBuilder, sql } from 'kysely';
import {
  Database,
  Owns,
  type Page,
  pageOf,
  type PageRequest,
  type Term,
  TermIndex,
  windowOf,
} from '../../platform/database/index.js';
import { type Article, PUBLISHED_LISTINGS, type Teaser, TEASER } from '../article.js';
import { ARTICLE_TERMS_TABLE } from './search.table.js';
import { RANKS, termsOfHeader } from './terms.js';

export type Hit = Teaser & { opening: string };

// An excerpt is looked for this far into the content.
const OPENING_LENGTH = 20_000;

@Injectable()
@Owns(ARTICLE_TERMS_TABLE)
export class SearchRepository {
  private readonly index: TermIndex;

  constructor(private readonly database: Database) {
    this.index = new TermIndex(database, 'articleTerms');
  }

  /** By rank, and within one the latest added first. SQLite's index has that order, so there a common word costs no more than a rare one. */
  async find(terms: Term[], request: PageRequest): Promise<Page<Hit>> {
    const { limit, offset } = windowOf(request);
    const wanted = offset + limit;
    const ranked = new Set<number>();
    for (const rank of RANKS) {
      if (ranked.size >= wanted) break;
      for (const serial of await this.publicMatches(terms, rank, wanted)) ranked.add(serial);
    }
    const page = pageOf([...ranked].slice(offset), request);
    if (page.items.length === 0) return { ...page, items: [] };
    const hits = await this.database.query
      .selectFrom('articles')
      .select([...TEASER, sql<string>`substr(content, 1, ${sql.lit(OPENING_LENGTH)})`.as('opening')])
      .where('serial', 'in', page.items)
      .execute();
    return {
      ...page,
      items: hits.sort((one, other) => page.items.indexOf(one.serial) - page.items.indexOf(other.serial)),
    };
  }

  /** The condition for articles that have the terms, public or not. Without terms, none has. */
  hasAll(terms: Term[]): RawBuilder<boolean> {
    if (terms.length === 0) return sql`false`;
    return sql`serial in ${this.entriesWith(terms, 'a')}`;
  }

  add(article: Article, textTerms: string): Promise<void> {
    return this.index.add([[article.serial, [...termsOfHeader(article), textTerms].filter(Boolean)]]);
  }

  remove({ serial }: Article): Promise<void> {
    return this.index.remove(serial);
  }

  private async publicMatches(terms: Term[], rank: string, limit: number): Promise<number[]> {
    // Several common words may have to be followed through the whole index before they meet.
    const isQuick = terms.length === 1;
    // As a subquery, which neither engine can turn round to start with the articles.
    const isShown = sql`(select listing in (${sql.join(PUBLISHED_LISTINGS)}) and date <= ${Date.now()}
      from articles where serial = entry.rowid)`;
    const matches = sql<{
      serial: number;
    }>`select entry.rowid as serial from ${this.entriesWith(terms, rank)} as entry
      where ${isShown} order by entry.rowid desc limit ${limit}`;
    const { rows } = await matches.execute(isQuick ? this.database.query : this.database.lengthy);
    return rows.map(({ serial }) => serial);
  }

  private entriesWith(terms: Term[], rank: string): RawBuilder<number> {
    return this.index.entriesWith(terms.map((term) => ({ ...term, text: rank + term.text })));
  }
}
