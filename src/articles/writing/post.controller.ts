import { Body, Controller, Get, Post, Query, Render } from '@nestjs/common';
import { FormView, ImageUpload, type Success, SuccessView } from '../../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../../platform/http/index.js';
import { pathOf, stateOf } from '../article.js';
import { IdQuery } from '../id.query.js';
import { ArticleForm } from './article.form.js';
import { WritingService } from './writing.service.js';

@Controller()
@Allow('author')
export class PostController {
  constructor(private readonly writing: WritingService) {}

  @Get('post.htm')
  @Render('articles/post')
  form(@SignedIn() user: User): object {
    return { values: { author: user.name, kind: 'article', commenting: 'open' } };
  }

  @Post('post.htm')
  @FormView('articles/post')
  @SuccessView()
  @ImageUpload('cover')
  async post(@Body() form: ArticleForm, @SignedIn() user: User): Promise<Success> {
    const { id } = await this.writing.post(form, user);
    return { url: `/postSuccess.htm?id=${id}` };
  }

  @Get('postSuccess.htm')
  @Render('articles/posted')
  async success(@Query() { id }: IdQuery, @SignedIn() user: User): Promise<object> {
    const article = await this.writing.editable(id, user);
    return { article, path: pathOf(article), state: stateOf(article) };
  }
}
