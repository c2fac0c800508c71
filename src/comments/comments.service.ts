import { Injectable } from '@nestjs/common';
import { ArticlesService } from '../articles/index.js';
import { type CommentRow, newId } from '../database/index.js';
import { found, type Limit, RateLimiter, type User } from '../web/index.js';
import type { CommentForm } from './comment.form.js';
import { CommentsRepository } from './comments.repository.js';

const COMMENTS: Limit = { name: 'comment', times: 10, minutes: 1 };

@Injectable()
export class CommentsService {
  constructor(
    private readonly comments: CommentsRepository,
    private readonly articles: ArticlesService,
    private readonly limiter: RateLimiter,
  ) {}

  async add(form: CommentForm, client: string, user?: User): Promise<CommentRow> {
    const article = await this.articles.readable(form.articleId);
    if (!user) await this.limiter.admit(COMMENTS, client);
    const comment = {
      id: newId(),
      articleId: article.id,
      name: form.name || user?.name || '',
      comment: form.comment,
      date: Date.now(),
    };
    await this.comments.insert(comment);
    return comment;
  }

  async remove(id: string): Promise<CommentRow> {
    return found(await this.comments.remove(id));
  }
}
