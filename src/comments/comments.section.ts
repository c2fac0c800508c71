import { Injectable } from '@nestjs/common';
import { type Article, type ArticleSection, ArticleSections } from '../articles/index.js';
import { CommentsRepository } from './comments.repository.js';

@Injectable()
export class CommentsSection implements ArticleSection {
  constructor(
    private readonly comments: CommentsRepository,
    sections: ArticleSections,
  ) {
    sections.add(this);
  }

  async sectionFor(article: Article): Promise<{ partial: string; comments: object[] }> {
    return { partial: 'comments/section', comments: await this.comments.under(article.id) };
  }
}
