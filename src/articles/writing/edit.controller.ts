import { Body, Controller, Get, Param, Post, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { FormView, ImageUpload, isStale, type Success, SuccessView } from '../../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../../platform/http/index.js';
import { formatTypedDate } from '../../platform/i18n/index.js';
import { type Article, pathOf } from '../article.js';
import { differences } from '../history/differences.js';
import { ArticlePage } from '../reading/article-page.js';
import type { ArticleFormView } from './article-form.view.js';
import { ArticleForm } from './article.form.js';
import { EditorsDecisions } from './editors-decisions.js';
import { WritingService } from './writing.service.js';

interface EditView extends ArticleFormView {
  article: Article;
  path: string;
  awaitsMenu: boolean;
}

@Controller('articles/:id/edit')
@Allow('author')
export class EditController {
  constructor(
    private readonly writing: WritingService,
    private readonly page: ArticlePage,
    private readonly decisions: EditorsDecisions,
  ) {}

  @Get()
  @Render('articles/edit')
  async form(@Param('id') id: string, @Req() { user, visit }: Request): Promise<EditView> {
    const article = await this.writing.editable(id, user!);
    const date = article.isDated ? formatTypedDate(article.date, visit.site.timeZone, visit.language) : '';
    const values = { ...article, date, content: this.page.onThisSite(article.content) };

    return {
      article,
      path: pathOf(article),
      values,
      conflict: isStale(visit, article)
        ? { differences: await differences(values, visit.typed!) }
        : undefined,
      awaitsMenu: await this.decisions.awaitsMenu(article),
    };
  }

  @Post()
  @FormView<EditController>('articles/edit', {
    locals: (page, request) => page.form(request.params.id, request),
  })
  @SuccessView('/', 'notice.articleSaved')
  @ImageUpload('cover')
  async save(@Param('id') id: string, @Body() form: ArticleForm, @SignedIn() user: User): Promise<Success> {
    return { url: pathOf(await this.writing.revise(id, form, user)) };
  }
}
