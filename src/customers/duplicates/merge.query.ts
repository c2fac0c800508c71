import { Parameter } from '../../web/index.js';

export class MergeQuery {
  @Parameter()
  keep!: string;

  @Parameter()
  other!: string;
}
