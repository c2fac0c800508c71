import { Choice, Lines, List, PageQuery, Parameter, Text } from '../web/index.js';
import { NoRestrictedWords } from './no-restricted-words.js';

const MAX_COMMENT_LENGTH = 5000;

export class CommentForm {
  @Text({ missing: 'comment.missingArticle' })
  articleId!: string;

  @Text()
  @NoRestrictedWords()
  name?: string;

  @Lines({ missing: 'comment.missingText', max: MAX_COMMENT_LENGTH })
  @NoRestrictedWords()
  comment!: string;

  @Text()
  parentId?: string;

  /** People never see this field. Programs fill it in. */
  @Lines()
  website?: string;
}

export class CommentChangeForm {
  @Text()
  @NoRestrictedWords()
  name?: string;

  @Lines<CommentChangeForm>({
    missing: 'comment.missingText',
    max: MAX_COMMENT_LENGTH,
    unless: (form) => form.comment === undefined,
  })
  @NoRestrictedWords()
  comment?: string;

  @Choice(['approved', 'pending'])
  status?: 'approved' | 'pending' | '';
}

export class ModerationForm {
  @List({ missing: 'form.nothingSelected' })
  ids!: string[];

  @Choice(['approve', 'delete'], { missing: 'form.missingAction' })
  action!: 'approve' | 'delete';
}

export class CommentQuery extends PageQuery {
  @Parameter(['pending', 'approved'])
  status!: '' | 'pending' | 'approved';

  @Parameter()
  articleId!: string;
}
