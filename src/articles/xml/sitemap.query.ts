import { Parameter } from '../../platform/forms/index.js';

export class SitemapQuery {
  @Parameter()
  part!: string;
}
