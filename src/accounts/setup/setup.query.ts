import { Parameter } from '../../platform/forms/index.js';

export class SetupQuery {
  @Parameter()
  token!: string;
}
