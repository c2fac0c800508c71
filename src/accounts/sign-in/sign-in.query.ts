import { Parameter } from '../../platform/forms/index.js';

export class SignInQuery {
  @Parameter()
  next!: string;
}
