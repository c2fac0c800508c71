import { Parameter } from '../../platform/forms/index.js';
import { ARTICLE_FORMATS, type ArticleFormat } from './article-formats.js';

export class ArticleExportQuery {
  @Parameter(ARTICLE_FORMATS)
  format!: ArticleFormat | '';
}
