import { Controller, Get, Header, Param, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, DeadLink, NeverStored } from '../../platform/http/index.js';
import { withPending } from '../pending/pending-changes.js';
import { PendingChangesRepository } from '../pending/pending-changes.repository.js';
import { ArticlePage } from '../reading/article-page.js';
import type { ArticleView } from '../reading/article.view.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import { ReviewLinksRepository } from './review-links.repository.js';

@Controller('review/:token')
@Allow('anyone')
export class ReviewController {
  constructor(
    private readonly links: ReviewLinksRepository,
    private readonly articles: ArticlesRepository,
    private readonly pending: PendingChangesRepository,
    private readonly page: ArticlePage,
  ) {}

  @Get()
  @NeverStored()
  @Header('X-Robots-Tag', 'noindex, nofollow')
  @Render('articles/show')
  async show(@Param('token') token: string, @Req() { visit }: Request): Promise<ArticleView> {
    const article = await this.articles.findBy('id', (await this.links.articleIdOf(token)) ?? '');
    if (!article || article.listing === 'bin') throw new DeadLink('review.wrongLink');
    return this.page.previewOf(
      withPending(article, await this.pending.find(article.id)),
      visit.site,
      'review.notice',
    );
  }
}
