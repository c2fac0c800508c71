import { Parameter } from '../../platform/forms/index.js';

export class InvitedQuery {
  @Parameter()
  invited!: string;
}
