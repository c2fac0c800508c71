import { Controller, HttpCode, HttpStatus, Post, Query, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { FormValidator, ImageUpload } from '../../platform/forms/index.js';
import { Allow } from '../../platform/http/index.js';
import { IdQuery } from '../id.query.js';
import { ArticlePage } from '../reading/article-page.js';
import type { ArticleView } from '../reading/article.view.js';
import { ArticleStore } from '../storage/article-store.js';
import { ArticleFormReader } from './article-form-reader.js';
import { FitContent } from './checks/fit-content.js';
import { unfinishedArticle } from './unfinished-article.js';

@Controller('admin/preview')
@Allow('author')
export class PreviewController {
  constructor(
    private readonly reader: ArticleFormReader,
    private readonly store: ArticleStore,
    private readonly contents: FitContent,
    private readonly page: ArticlePage,
    private readonly validator: FormValidator,
  ) {}

  /** Shows the form's article as far as it is written, and saves nothing. */
  @Post()
  @HttpCode(HttpStatus.OK)
  @Render('articles/show')
  @ImageUpload('cover')
  async show(@Query() { id: recordId }: IdQuery, @Req() request: Request): Promise<ArticleView> {
    const form = await unfinishedArticle(this.validator, { ...(request.body as object), slug: '' }, recordId);
    const { derived } = this.store.derive(
      await this.reader.fieldsFrom(form),
      this.contents.preparedFor(form),
    );
    return this.page.previewOf({ ...derived, slug: '' }, request.visit.site, 'article.previewing');
  }
}
