import { PageQuery, Parameter } from '../web/index.js';
import { type Comment, COMMENT_STATUSES } from './comment.js';

export class CommentQuery extends PageQuery {
  @Parameter(COMMENT_STATUSES)
  status!: Comment['status'] | '';

  @Parameter()
  articleId!: string;
}
