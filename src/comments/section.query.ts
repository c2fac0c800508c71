import { PageQuery, Parameter } from '../platform/forms/index.js';

export class SectionQuery extends PageQuery {
  /** The comment that the reader has just written, or `held`. */
  @Parameter()
  posted!: string;

  @Parameter()
  replyTo!: string;
}
