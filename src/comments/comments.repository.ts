import { Injectable } from '@nestjs/common';
import {
  asCount,
  batchesOf,
  type CommentRow,
  countOf,
  Database,
  offsetOf,
  type Page,
  pageOf,
  type PageRequest,
  type Placeholders,
  prepared,
  readPage,
  withTotal,
} from '../database/index.js';
import type { CommentQuery } from './comment.form.js';

export type Comment = CommentRow;

@Injectable()
export class CommentsRepository {
  private readonly shown;

  constructor(private readonly database: Database) {
    this.shown = prepared(
      database,
      (
        query,
        { articleId, limit, offset }: Placeholders<{ articleId: string; limit: number; offset: number }>,
      ) =>
        query
          .selectFrom('comments')
          .selectAll()
          .where('articleId', '=', articleId)
          .where('status', '=', 'approved')
          .orderBy('place')
          .limit(asCount(limit))
          .offset(asCount(offset)),
    );
  }

  find(id: string): Promise<Comment | undefined> {
    return this.database.query.selectFrom('comments').selectAll().where('id', '=', id).executeTakeFirst();
  }

  async shownUnder(articleId: string, request: PageRequest): Promise<Page<Comment>> {
    const page = pageOf(
      await this.shown({ articleId, limit: request.perPage + 1, offset: offsetOf(request) }),
      request,
    );
    return withTotal(page, () =>
      countOf(
        this.database.query
          .selectFrom('comments')
          .where('articleId', '=', articleId)
          .where('status', '=', 'approved'),
      ),
    );
  }

  countShownBefore({ articleId, place }: Comment): Promise<number> {
    return countOf(
      this.database.query
        .selectFrom('comments')
        .where('articleId', '=', articleId)
        .where('status', '=', 'approved')
        .where('place', '<', place),
    );
  }

  /** Newest first, with the title of each one's article. Those of articles in the bin are left out. */
  list(
    { status, articleId }: Partial<CommentQuery>,
    page: PageRequest,
  ): Promise<Page<Comment & { title: string }>> {
    let comments = this.database.lengthy
      .selectFrom('comments')
      .innerJoin('articles', 'articles.id', 'articleId')
      .selectAll('comments')
      .select('title')
      .where('shelf', '!=', 'bin');
    if (status) comments = comments.where('comments.status', '=', status);
    if (articleId) comments = comments.where('articleId', '=', articleId);
    return readPage(comments.orderBy('comments.date', 'desc').orderBy('comments.id', 'desc'), page);
  }

  allUnder(articleIds: string[]): Promise<Comment[]> {
    return this.database.query
      .selectFrom('comments')
      .selectAll()
      .where('articleId', 'in', articleIds)
      .orderBy('date')
      .orderBy('id')
      .execute();
  }

  async insert(comments: Comment[]): Promise<void> {
    for (const batch of batchesOf(comments))
      await this.database.query
        .insertInto('comments')
        .values(batch)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
  }

  async update(
    ids: string[],
    changes: Partial<Pick<Comment, 'status' | 'name' | 'comment'>>,
  ): Promise<number> {
    const { numUpdatedRows } = await this.database.query
      .updateTable('comments')
      .set(changes)
      .where('id', 'in', ids)
      .executeTakeFirstOrThrow();
    return Number(numUpdatedRows);
  }

  async remove(ids: string[]): Promise<number> {
    const { numDeletedRows } = await this.database.query
      .deleteFrom('comments')
      .where('id', 'in', ids)
      .executeTakeFirstOrThrow();
    return Number(numDeletedRows);
  }
}
