import { PageQuery, Parameter } from '../../platform/forms/index.js';

export class SearchQuery extends PageQuery {
  @Parameter()
  q!: string;
}
