import { Text } from '../../web/index.js';

export class TokenForm {
  @Text()
  name?: string;
}
