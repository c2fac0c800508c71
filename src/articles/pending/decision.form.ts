import { Checked, Choice, Text, Version } from '../../platform/forms/index.js';
import { DateExists } from '../writing/checks/date-exists.js';

export class DecisionForm {
  @Choice(['publish', 'schedule', 'discard'], { missing: 'form.missingAction' })
  action!: 'publish' | 'schedule' | 'discard';

  @Text()
  @Checked(DateExists)
  changesAt?: string;

  @Version()
  version?: number;
}
