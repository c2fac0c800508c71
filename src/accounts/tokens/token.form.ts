import { Text } from '../../platform/forms/index.js';

export class TokenForm {
  @Text()
  name?: string;
}
