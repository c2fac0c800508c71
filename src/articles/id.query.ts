import { Parameter } from '../web/index.js';

export class IdQuery {
  @Parameter()
  id!: string;
}
