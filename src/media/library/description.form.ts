import { Text } from '../../platform/forms/index.js';

export class DescriptionForm {
  @Text({ max: 1000 })
  alt?: string;
}
