import { Controller, Get, Param, Query, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow } from '../../web/index.js';
import { type Article, IdQuery, isPublic, mayEdit, pathOf } from '../article.js';
import { ArticlesService } from '../articles.service.js';
import { ArticleSections } from './article-sections.js';

@Controller()
@Allow('anyone')
export class ArticleController {
  constructor(
    private readonly articles: ArticlesService,
    private readonly sections: ArticleSections,
  ) {}

  @Get('articles/:slug')
  @Render('articles/show')
  async bySlug(@Param('slug') slug: string, @Req() request: Request): Promise<object> {
    return this.page(await this.articles.readableAt(slug, request.user), request);
  }

  @Get('article.htm')
  @Render('articles/show')
  async byId(@Query() { id }: IdQuery, @Req() request: Request): Promise<object> {
    return this.page(await this.articles.readable(id, request.user), request);
  }

  private async page(article: Article, request: Request): Promise<object> {
    return {
      article,
      path: pathOf(article),
      isPublic: isPublic(article),
      mayEdit: mayEdit(request.user, article),
      sections: await this.sections.below(article, request),
    };
  }
}
