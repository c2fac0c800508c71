import { Choice } from '../../platform/forms/index.js';

export const MERGED_FIELDS = {
  firstName: 'customer.firstName',
  lastName: 'customer.lastName',
  gender: 'customer.gender',
  company: 'customer.company',
  emailAddress: 'customer.emailAddress',
  phoneNumber: 'customer.phoneNumber',
};

export type MergedField = keyof typeof MERGED_FIELDS;

type Side = 'keep' | 'other' | '';
const SIDES = ['keep', 'other'];

/** Says for each field whose value stays. */
export class MergeForm implements Partial<Record<MergedField, Side>> {
  @Choice(SIDES)
  firstName?: Side;

  @Choice(SIDES)
  lastName?: Side;

  @Choice(SIDES)
  gender?: Side;

  @Choice(SIDES)
  company?: Side;

  @Choice(SIDES)
  emailAddress?: Side;

  @Choice(SIDES)
  phoneNumber?: Side;
}
