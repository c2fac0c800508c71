import { PageQuery, Parameter } from '../../web/index.js';

export class HomeQuery extends PageQuery {
  @Parameter()
  p!: string;

  @Parameter()
  page_id!: string;
}
