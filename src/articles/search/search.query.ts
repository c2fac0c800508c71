import { PageQuery, Parameter } from '../../web/index.js';

export class SearchQuery extends PageQuery {
  @Parameter()
  q!: string;
}
