import { Parameter } from '../../web/index.js';

export class SitemapQuery {
  @Parameter()
  part!: string;
}
