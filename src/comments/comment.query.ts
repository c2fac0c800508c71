import { PageQuery, Parameter } from '../platform/forms/index.js';
import { type Comment, COMMENT_STATUSES } from './comment.js';

export class CommentQuery extends PageQuery {
  @Parameter(COMMENT_STATUSES)
  status!: Comment['status'] | '';

  @Parameter()
  articleId!: string;
}
