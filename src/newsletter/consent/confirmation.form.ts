import { Text } from '../../platform/forms/index.js';

export class ConfirmationForm {
  @Text()
  firstName?: string;

  @Text()
  lastName?: string;
}
