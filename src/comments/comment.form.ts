import { Lines, Text } from '../web/index.js';
import { NoRestrictedWords } from './no-restricted-words.js';

export class CommentForm {
  @Text({ missing: 'comment.missingArticle' })
  articleId!: string;

  @Text()
  @NoRestrictedWords()
  name?: string;

  @Lines({ missing: 'comment.missingText', max: 5000 })
  @NoRestrictedWords()
  comment!: string;
}
