import { Parameter } from '../../web/index.js';

export class SetupQuery {
  @Parameter()
  token!: string;
}
