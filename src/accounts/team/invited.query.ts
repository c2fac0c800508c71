import { Parameter } from '../../web/index.js';

export class InvitedQuery {
  @Parameter()
  invited!: string;
}
