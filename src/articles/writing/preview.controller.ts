import { Controller, HttpCode, HttpStatus, Post, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { FormValidator, ImageUpload } from '../../platform/forms/index.js';
import { Allow, FormErrors } from '../../platform/http/index.js';
import { ArticlePage } from '../reading/article-page.js';
import type { ArticleView } from '../reading/article.view.js';
import { ArticleStore } from '../storage/article-store.js';
import { ArticleFormReader } from './article-form-reader.js';
import { ArticleForm } from './article.form.js';
import { FitContent } from './fit-content.js';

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
  async show(@Req() request: Request): Promise<ArticleView> {
    const { form, errors } = await this.validator.inspect(ArticleForm, {
      ...(request.body as object),
      status: 'draft',
      slug: '',
    });
    const obstacles = errors.filter(({ key }) => key !== 'article.missingTitle');
    if (obstacles.length > 0) throw new FormErrors(...obstacles);
    const { derived } = this.store.derive(
      await this.reader.fieldsFrom(form),
      this.contents.preparedFor(form),
    );
    return {
      ...this.page.localsFor({ ...derived, slug: '' }, request.visit.site),
      meta: undefined,
      older: undefined,
      newer: undefined,
      sections: [],
      isPublic: false,
      isPreview: true,
      mayEdit: false,
    };
  }
}
