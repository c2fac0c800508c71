import { Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import { ArticleStore } from '../../articles/index.js';
import { ApiController, type ApiTarget, CurrentApiRequest, ApiRequest, Operation } from '../../platform/api/index.js';
import { Allow, ClientAddress } from '../../platform/http/index.js';
import type { Comment } from '../comment.js';
import { CommentForm } from '../comment.form.js';
import { CommentQuery } from '../comment.query.js';
import { CommentsRepository } from '../comments.repository.js';
import { CommentsService } from '../comments.service.js';
import { CommentChangeForm } from './comment-change.form.js';
import { COMMENT_RESOURCE, commentJson } from './comment-json.js';

@ApiController(COMMENT_RESOURCE)
@Allow('editor')
export class CommentsApiController {
  constructor(
    private readonly comments: CommentsService,
    private readonly stored: CommentsRepository,
    private readonly store: ArticleStore,
  ) {}

  @Get()
  @Operation('list', 'Comments, newest first')
  async list(@Query() query: CommentQuery, @CurrentApiRequest() call: ApiRequest): Promise<object> {
    return call.list(await this.stored.list(query, call.pageRequest(query.page)), commentJson);
  }

  @Post()
  @Allow('author')
  @Operation('create', 'Comment as staff on a public article')
  async create(@CurrentApiRequest() call: ApiRequest, @ClientAddress() client: string): Promise<object> {
    const comment = await this.comments.add(await call.form(CommentForm), client, call.user);
    return call.created(commentJson(comment), `/api/v1/comments/${comment.id}`);
  }

  @Get(':id')
  @Allow('author')
  @Operation('show', 'One comment. Authors get those under their own articles')
  async show(@Param('id') id: string, @CurrentApiRequest() call: ApiRequest): Promise<object> {
    return call.answer(commentJson(await this.comments.manageable(id, call.user)));
  }

  @Put(':id')
  @Operation('replace', 'Replace its name and text. Its status stays unless it is sent')
  replace(@Param('id') id: string, @CurrentApiRequest() call: ApiRequest): Promise<object> {
    return call.revise(this.target(id, call), async (comment) =>
      this.comments.revise(comment, await call.form(CommentChangeForm, { name: '', comment: '' })),
    );
  }

  @Patch(':id')
  @Operation('change', 'Change the fields that are sent, such as `status` to approve it')
  change(@Param('id') id: string, @CurrentApiRequest() call: ApiRequest): Promise<object> {
    return call.revise(this.target(id, call), async (comment) =>
      this.comments.revise(comment, await call.form(CommentChangeForm)),
    );
  }

  @Delete(':id')
  @Allow('author')
  @Operation('remove', 'Delete a comment. Its replies stay')
  async remove(@Param('id') id: string, @CurrentApiRequest() call: ApiRequest): Promise<void> {
    await call.ifMatching(this.target(id, call), () => this.comments.remove(id, call.user));
  }

  private target(id: string, { user }: ApiRequest): ApiTarget<Comment> {
    return { store: this.store, find: () => this.comments.manageable(id, user), asJson: commentJson };
  }
}
