import { Body, Controller, Get, Param, Post, Render } from '@nestjs/common';
import { formatTypedDate } from '../../i18n/index.js';
import { SettingsService } from '../../settings/index.js';
import { Allow, FormView, SignedIn, type Success, SuccessView, type User } from '../../web/index.js';
import { pathOf } from '../article.js';
import { ArticlesService } from '../articles.service.js';
import { ArticleForm } from './article.form.js';

@Controller('articles/:id')
@Allow('author')
export class EditController {
  constructor(
    private readonly articles: ArticlesService,
    private readonly settings: SettingsService,
  ) {}

  @Get('edit')
  @Render('articles/edit')
  async form(@Param('id') id: string, @SignedIn() user: User): Promise<object> {
    const article = await this.articles.editable(id, user);
    const { timeZone } = await this.settings.get();
    return { article, values: { ...article, date: formatTypedDate(article.date, timeZone) } };
  }

  @Post('edit')
  @FormView<EditController>('articles/edit', {
    locals: (page, { params, user }) => page.form(params.id, user!),
  })
  @SuccessView('/', 'notice.articleSaved')
  async save(@Param('id') id: string, @Body() form: ArticleForm, @SignedIn() user: User): Promise<Success> {
    await this.articles.revise(id, form, user);
    return { url: pathOf(await this.articles.editable(id, user)) };
  }

  @Post('delete')
  @SuccessView('/', 'notice.articleDeleted')
  remove(@Param('id') id: string, @SignedIn() user: User): Promise<void> {
    return this.articles.remove(id, user);
  }
}
