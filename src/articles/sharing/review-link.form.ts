import { Choice } from '../../platform/forms/index.js';

export class ReviewLinkForm {
  @Choice(['1', '7', '30'])
  days?: string;
}
