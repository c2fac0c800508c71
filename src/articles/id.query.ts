import { Parameter } from '../platform/forms/index.js';

export class IdQuery {
  @Parameter()
  id!: string;
}
