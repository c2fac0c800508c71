import { Parameter } from '../../web/index.js';

export class SignInQuery {
  @Parameter()
  next!: string;
}
