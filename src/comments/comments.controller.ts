import { Body, Controller, Param, Post } from '@nestjs/common';
import { ArticlesService } from '../articles/index.js';
import {
  Allow,
  ClientAddress,
  FormView,
  SignedIn,
  type Success,
  SuccessView,
  type User,
} from '../web/index.js';
import { CommentForm } from './comment.form.js';
import { CommentsService } from './comments.service.js';

@Controller()
export class CommentsController {
  constructor(
    private readonly comments: CommentsService,
    private readonly articles: ArticlesService,
  ) {}

  @Post('submitComment')
  @Allow('anyone')
  @FormView<CommentsController>('comments/form', {
    locals: async (page, { visit }) => ({
      article: await page.articles.readable(visit.typed?.articleId ?? ''),
    }),
  })
  @SuccessView('/', 'notice.commentShown')
  async submit(
    @Body() form: CommentForm,
    @ClientAddress() client: string,
    @SignedIn() user?: User,
  ): Promise<Success> {
    const { id, articleId } = await this.comments.add(form, client, user);
    return { url: `/article.htm?id=${articleId}#comment-${id}` };
  }

  @Post('comments/:id/delete')
  @Allow('editor')
  @SuccessView('/', 'notice.commentsDeleted')
  async remove(@Param('id') id: string): Promise<Success> {
    return { url: `/article.htm?id=${(await this.comments.remove(id)).articleId}` };
  }
}
