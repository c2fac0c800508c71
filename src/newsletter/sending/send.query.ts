import { Parameter } from '../../web/index.js';

export class SendQuery {
  @Parameter()
  articleId!: string;

  @Parameter()
  tag!: string;
}
