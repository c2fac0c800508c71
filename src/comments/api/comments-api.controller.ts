import { Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import { ArticleStore } from '../../articles/index.js';
import {
  ApiController,
  ApiRequest,
  type ApiTarget,
  CurrentApiRequest,
  Operation,
} from '../../platform/api/index.js';
import { Allow, ClientAddress } from '../../platform/http/index.js';
import { CommentForm } from '../comment.form.js';
import type { Comment } from '../comment.js';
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
  async list(@Query() query: CommentQuery, @CurrentApiRequest() api: ApiRequest): Promise<object> {
    return api.list(await this.stored.list(query, api.pageRequest(query.page)), commentJson);
  }

  @Post()
  @Allow('author')
  @Operation('create', 'Comment as staff on a public article')
  async create(@CurrentApiRequest() api: ApiRequest, @ClientAddress() client: string): Promise<object> {
    const comment = await this.comments.add(await api.form(CommentForm), client, api.user);
    return api.created(commentJson(comment), `/api/v1/comments/${comment.id}`);
  }

  @Get(':id')
  @Allow('author')
  @Operation('show', 'One comment. Authors get those under their own articles')
  async show(@Param('id') id: string, @CurrentApiRequest() api: ApiRequest): Promise<object> {
    return api.answer(commentJson(await this.comments.manageable(id, api.user)));
  }

  @Put(':id')
  @Operation('replace', 'Replace its name and text. Its status stays unless it is sent')
  replace(@Param('id') id: string, @CurrentApiRequest() api: ApiRequest): Promise<object> {
    return api.revise(this.target(id, api), async (comment) =>
      this.comments.revise(comment, await api.form(CommentChangeForm, { name: '', comment: '' })),
    );
  }

  @Patch(':id')
  @Operation('change', 'Change the fields that are sent, such as `status` to approve it')
  change(@Param('id') id: string, @CurrentApiRequest() api: ApiRequest): Promise<object> {
    return api.revise(this.target(id, api), async (comment) =>
      this.comments.revise(comment, await api.form(CommentChangeForm)),
    );
  }

  @Delete(':id')
  @Allow('author')
  @Operation('remove', 'Delete a comment. Its replies stay')
  async remove(@Param('id') id: string, @CurrentApiRequest() api: ApiRequest): Promise<void> {
    await api.ifMatching(this.target(id, api), () => this.comments.remove(id, api.user));
  }

  private target(id: string, { user }: ApiRequest): ApiTarget<Comment> {
    return { store: this.store, find: () => this.comments.manageable(id, user), asJson: commentJson };
  }
}
