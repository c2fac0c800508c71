import { Injectable } from '@nestjs/common';
import { type CommentRow, Database } from '../database/index.js';

@Injectable()
export class CommentsRepository {
  constructor(private readonly database: Database) {}

  under(articleId: string): Promise<CommentRow[]> {
    return this.database.query
      .selectFrom('comments')
      .selectAll()
      .where('articleId', '=', articleId)
      .orderBy('date')
      .orderBy('id')
      .execute();
  }

  async insert(comment: CommentRow): Promise<void> {
    await this.database.query.insertInto('comments').values(comment).execute();
  }

  remove(id: string): Promise<CommentRow | undefined> {
    return this.database.query.deleteFrom('comments').where('id', '=', id).returningAll().executeTakeFirst();
  }
}
