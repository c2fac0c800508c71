import { Parameter } from '../../platform/forms/index.js';

export class MergeQuery {
  @Parameter()
  keep!: string;

  @Parameter()
  other!: string;
}
