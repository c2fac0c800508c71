import { Injectable } from '@nestjs/common';
import { Database, Owns, type Page, type PageRequest, readPage } from '../../platform/database/index.js';
import { type Article, editionOf } from '../article.js';
import { type RevisionRow, REVISIONS_TABLE } from './revisions.table.js';

export type Revision = Omit<RevisionRow, 'tags' | 'articleId'> & { tags: string[] };
export type Save = Pick<Revision, 'version' | 'updatedAt' | 'savedBy' | 'title'>;

/** The saves that a later one has replaced. The latest save is the article itself. */
@Injectable()
@Owns(REVISIONS_TABLE)
export class RevisionsRepository {
  constructor(private readonly database: Database) {}

  list(articleId: string, page: PageRequest): Promise<Page<Save>> {
    return readPage(
      this.database.query
        .selectFrom('revisions')
        .select(['version', 'updatedAt', 'savedBy', 'title'])
        .where('articleId', '=', articleId)
        .orderBy('updatedAt', 'desc')
        .orderBy('version', 'desc'),
      page,
    );
  }

  async find(article: Article, version: number): Promise<Revision | undefined> {
    if (version === article.version) return revisionOf(article);
    if (!Number.isInteger(version) || Math.abs(version) > editionOf(article).version) return undefined;
    const row = await this.database.query
      .selectFrom('revisions')
      .selectAll()
      .where('articleId', '=', article.id)
      .where('version', '=', version)
      .executeTakeFirst();
    return row && { ...row, tags: JSON.parse(row.tags) as string[] };
  }

  async keep(article: Article): Promise<void> {
    await this.database.query
      .insertInto('revisions')
      .values({ ...revisionOf(article), articleId: article.id, tags: JSON.stringify(article.tags) })
      .execute();
  }
}

function revisionOf(article: Article): Revision {
  const { version, updatedAt, savedBy, title, author, summary, cover, tags, content } = article;
  return { version, updatedAt, savedBy, title, author, summary, cover, tags, content };
}
