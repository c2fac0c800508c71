import { Choice } from '../../platform/forms/index.js';
import { forPlainFields, PLAIN_FIELDS } from '../customer-fields.js';

/** The fields of which a merge keeps one value, with their labels. */
export const MERGED_FIELDS = {
  firstName: 'customer.firstName',
  lastName: 'customer.lastName',
  gender: 'customer.gender',
  ...forPlainFields((name) => PLAIN_FIELDS[name].label),
  emailAddress: 'customer.emailAddress',
  phoneNumber: 'customer.phoneNumber',
};

export type MergedField = keyof typeof MERGED_FIELDS;
export const MERGED_NAMES = Object.keys(MERGED_FIELDS) as MergedField[];

/** Says for each of those fields whose value stays. */
export class MergeForm {
  [field: string]: 'keep' | 'other' | '' | undefined;
}

for (const name of MERGED_NAMES) Choice(['keep', 'other'])(MergeForm.prototype, name);
