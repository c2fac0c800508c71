import { Choice, List } from '../../platform/forms/index.js';

export class ModerationForm {
  @List({ missing: 'form.nothingSelected' })
  ids!: string[];

  @Choice(['approve', 'delete'], { missing: 'form.missingAction' })
  action!: 'approve' | 'delete';
}
