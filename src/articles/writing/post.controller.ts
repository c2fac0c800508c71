import { Body, Controller, Get, Post, Query, Render } from '@nestjs/common';
import { FormView, ImageUpload, type Success, SuccessView } from '../../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../../platform/http/index.js';
import { type Article, pathOf, type State, stateOf } from '../article.js';
import { IdQuery } from '../id.query.js';
import type { ArticleFormView } from './article-form.view.js';
import { ArticleForm } from './article.form.js';
import { EditorsDecisions } from './editors-decisions.js';
import { WritingService } from './writing.service.js';

interface PostedView {
  article: Article;
  path: string;
  state: State;
  awaitsMenu: boolean;
}

@Controller()
@Allow('author')
export class PostController {
  constructor(
    private readonly writing: WritingService,
    private readonly decisions: EditorsDecisions,
  ) {}

  @Get('post.htm')
  @Render('articles/post')
  form(@SignedIn() user: User): ArticleFormView {
    return {
      article: undefined,
      conflict: undefined,
      values: { author: user.name, kind: 'article', commenting: 'open' },
    };
  }

  @Post('post.htm')
  @FormView<PostController>('articles/post', {
    locals: (page, { user }) => ({ ...page.form(user!), values: {} }),
  })
  @SuccessView()
  @ImageUpload('cover')
  async post(@Body() form: ArticleForm, @SignedIn() user: User): Promise<Success> {
    const { id } = await this.writing.post(form, user);
    return { url: `/postSuccess.htm?id=${id}` };
  }

  @Get('postSuccess.htm')
  @Render('articles/posted')
  async success(@Query() { id }: IdQuery, @SignedIn() user: User): Promise<PostedView> {
    const article = await this.writing.editable(id, user);
    return {
      article,
      path: pathOf(article),
      state: stateOf(article),
      awaitsMenu: await this.decisions.awaitsMenu(article),
    };
  }
}
