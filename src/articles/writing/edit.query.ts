import { Parameter } from '../../platform/forms/index.js';

export class EditQuery {
  /** Set by the editor once it has saved a new article by itself, so that it still ends as a new one does. */
  @Parameter(['posted'])
  then!: string;
}
