import { Text } from '../../web/index.js';

export class SendForm {
  @Text({ missing: 'comment.missingArticle' })
  articleId!: string;

  @Text()
  tag?: string;
}
