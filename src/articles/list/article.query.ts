import { PageQuery, Parameter } from '../../platform/forms/index.js';
import { type Article, KINDS, type State, STATES } from '../article.js';

export class ArticleQuery extends PageQuery {
  @Parameter()
  q!: string;

  @Parameter(STATES)
  state!: State | '';

  @Parameter(KINDS)
  kind!: Article['kind'] | '';

  @Parameter()
  author!: string;

  @Parameter()
  tag!: string;
}
