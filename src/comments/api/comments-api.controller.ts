import { Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import { ArticleStore } from '../../articles/index.js';
import {
  Allow,
  ApiController,
  Call,
  ClientAddress,
  Exchange,
  FormValidator,
  Operation,
} from '../../web/index.js';
import { CommentChangeForm, CommentForm, CommentQuery } from '../comment.form.js';
import { CommentsRepository } from '../comments.repository.js';
import { CommentsService } from '../comments.service.js';
import { COMMENT_RESOURCE, commentJson } from './comment-json.js';

@ApiController(COMMENT_RESOURCE)
@Allow('editor')
export class CommentsApiController {
  constructor(
    private readonly comments: CommentsService,
    private readonly stored: CommentsRepository,
    private readonly store: ArticleStore,
    private readonly validator: FormValidator,
  ) {}

  @Get()
  @Operation('list', 'Comments, newest first')
  async list(@Query() query: CommentQuery, @Call() call: Exchange): Promise<object> {
    return call.list(await this.stored.list(query, call.pageRequest(query.page)), commentJson);
  }

  @Post()
  @Allow('author')
  @Operation('create', 'Comment as staff on a public article')
  async create(@Call() call: Exchange, @ClientAddress() client: string): Promise<object> {
    const comment = await this.comments.add(
      await this.validator.accept(CommentForm, call.body),
      client,
      call.user,
    );
    return call.created(commentJson(comment), `/api/v1/comments/${comment.id}`);
  }

  @Get(':id')
  @Allow('author')
  @Operation('show', 'One comment. Authors get those under their own articles')
  async show(@Param('id') id: string, @Call() call: Exchange): Promise<object> {
    return call.answer(commentJson(await this.comments.manageable(id, call.user)));
  }

  @Put(':id')
  @Operation('replace', 'Replace its name and text. Its status stays unless it is sent')
  replace(@Param('id') id: string, @Call() call: Exchange): Promise<object> {
    return this.revise(id, call, { name: '', comment: '' });
  }

  @Patch(':id')
  @Operation('change', 'Change the fields that are sent, such as `status` to approve it')
  change(@Param('id') id: string, @Call() call: Exchange): Promise<object> {
    return this.revise(id, call, {});
  }

  @Delete(':id')
  @Allow('author')
  @Operation('remove', 'Delete a comment. Its replies stay')
  remove(@Param('id') id: string, @Call() call: Exchange): Promise<void> {
    return this.store.changing(async () => {
      call.checkMatch(commentJson(await this.comments.manageable(id, call.user)));
      await this.comments.moderate({ ids: [id], action: 'delete' });
    });
  }

  private async revise(id: string, call: Exchange, unsent: object): Promise<object> {
    const revised = await this.store.changing(async () => {
      const before = await this.comments.manageable(id, call.user);
      call.checkMatch(commentJson(before));
      const {
        name = before.name,
        comment = before.comment,
        status,
      } = await this.validator.accept(CommentChangeForm, { ...unsent, ...call.body });
      const changes = { name, comment, status: status || before.status };
      await this.stored.update([id], changes);
      return { ...before, ...changes };
    });
    return call.answer(commentJson(revised));
  }
}
