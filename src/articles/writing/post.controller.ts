import { Body, Controller, Get, Post, Query, Render } from '@nestjs/common';
import { Allow, FormView, SignedIn, type Success, SuccessView, type User } from '../../web/index.js';
import { IdQuery, isPublic, pathOf } from '../article.js';
import { ArticlesService } from '../articles.service.js';
import { ArticleForm } from './article.form.js';

@Controller()
@Allow('author')
export class PostController {
  constructor(private readonly articles: ArticlesService) {}

  @Get('post.htm')
  @Render('articles/post')
  form(@SignedIn() user: User): object {
    return { values: { author: user.name } };
  }

  @Post('post.htm')
  @FormView('articles/post')
  @SuccessView()
  async post(@Body() form: ArticleForm, @SignedIn() user: User): Promise<Success> {
    const { id } = await this.articles.post(form, user);
    return { url: `/postSuccess.htm?id=${id}` };
  }

  @Get('postSuccess.htm')
  @Render('articles/posted')
  async success(@Query() { id }: IdQuery, @SignedIn() user: User): Promise<object> {
    const article = await this.articles.editable(id, user);
    return { article, path: pathOf(article), state: isPublic(article) ? 'published' : 'scheduled' };
  }
}
