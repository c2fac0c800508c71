import { Injectable } from '@nestjs/common';
import { type SelectQueryBuilder, sql } from 'kysely';
import { Database, type Schema, type Subquery } from '../../platform/database/index.js';
import { PUBLISHED_LISTINGS, type Teaser, TEASER } from '../article.js';

/** Which articles hold which images and files, pending changes included. `ArticlesRepository` writes that with each article. */
@Injectable()
export class ArticleImagesRepository {
  constructor(private readonly database: Database) {}

  firstShowing(mediaId: string): Promise<Teaser[]> {
    return this.showing(mediaId).limit(20).execute();
  }

  async isShownByOtherThan(mediaId: string, userId: string): Promise<boolean> {
    const others = this.showing(mediaId).where((row) =>
      row('ownerId', '!=', userId).or('ownerId', 'is', null),
    );
    return Boolean(await others.limit(1).executeTakeFirst());
  }

  inPublicOrOwnedBy(userId: string): Subquery<string> {
    return sql`(select "mediaId" from "articleImages" join articles using (serial)
      where articles."ownerId" = ${userId} or (listing in (${sql.join(PUBLISHED_LISTINGS)}) and date <= ${Date.now()}))`;
  }

  private showing(mediaId: string): SelectQueryBuilder<Schema, 'articles', Teaser> {
    const { query } = this.database;
    const serials = query.selectFrom('articleImages').select('serial').where('mediaId', '=', mediaId);
    const pending = query
      .selectFrom('pendingChanges')
      .innerJoin('articles', 'id', 'articleId')
      .select('serial')
      .where('mediaIds', 'like', `%${mediaId}%`);
    return query.selectFrom('articles').select(TEASER).where('serial', 'in', serials.unionAll(pending));
  }
}
