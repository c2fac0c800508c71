import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { type Article, type ArticleSection, ArticleSections } from '../articles/index.js';
import { mapPage } from '../platform/database/index.js';
import { bind, foundPage } from '../platform/forms/index.js';
import { COMMENTS_PER_PAGE } from './comment.js';
import { CommentsRepository } from './comments.repository.js';
import { CommentsService } from './comments.service.js';
import { SectionQuery } from './section.query.js';

const PLAIN_VISIT: SectionQuery = { page: 1, posted: '', replyTo: '' };

@Injectable()
export class CommentsSection implements ArticleSection {
  constructor(
    private readonly comments: CommentsService,
    private readonly stored: CommentsRepository,
    sections: ArticleSections,
  ) {
    sections.add(this);
  }

  async sectionFor(
    article: Article,
    request: Request,
  ): Promise<({ partial: string } & Record<string, unknown>) | undefined> {
    const { page, posted, replyTo } = request.visit.query ? bind(SectionQuery, request.query) : PLAIN_VISIT;
    const own = posted && (await this.comments.shownUnder(article, posted));
    const shownPage = own
      ? Math.floor((await this.stored.countShownBefore(own)) / COMMENTS_PER_PAGE) + 1
      : page;
    const comments = foundPage(
      await this.stored.shownUnder(article.id, { page: shownPage, perPage: COMMENTS_PER_PAGE }),
    );
    if (article.kind === 'page' && comments.total === 0) return undefined;

    const names = new Map(comments.items.map(({ id, name }) => [id, name]));
    return {
      partial: 'comments/section',
      comments: mapPage(comments, (comment) => ({
        ...comment,
        isOwn: comment.id === posted,
        parentName: names.get(comment.parentId ?? ''),
      })),
      isOpen: await this.comments.areOpenUnder(article),
      isHeld: posted === 'held',
      parent: replyTo && (await this.comments.shownUnder(article, replyTo)),
    };
  }
}
