import { PageQuery, Parameter } from '../../web/index.js';
import { type State, STATES } from '../article.js';

export class DeskQuery extends PageQuery {
  @Parameter()
  q!: string;

  @Parameter(STATES)
  state!: State | '';

  @Parameter(['article', 'page'])
  kind!: 'article' | 'page' | '';

  @Parameter()
  author!: string;

  @Parameter()
  tag!: string;
}
