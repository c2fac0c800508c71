import { Choice, List } from '../../platform/forms/index.js';

export class SelectionForm {
  @List({ missing: 'form.nothingSelected', most: 500 })
  ids!: string[];

  @Choice(['tag', 'untag', 'delete'], { missing: 'form.missingAction' })
  action!: 'tag' | 'untag' | 'delete';

  @List()
  tags?: string[];
}
