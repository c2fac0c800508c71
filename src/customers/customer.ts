import type { CustomerRow } from '../database/index.js';

export const DETAILS = [
  'firstName',
  'lastName',
  'gender',
  'emailAddress',
  'phoneNumber',
  'company',
  'notes',
] as const;

/** What staff type in. */
export type Details = Pick<CustomerRow, (typeof DETAILS)[number]>;

export type Customer = Details & Pick<CustomerRow, 'id' | 'createdAt'> & { displayName: string };

export const NO_DETAILS: Details = {
  firstName: '',
  lastName: '',
  gender: '',
  emailAddress: '',
  phoneNumber: '',
  company: '',
  notes: '',
};

/** The details of `base`, with those that `changes` has. */
export function withChanges(base: Details, changes: Partial<Details>): Details {
  return Object.fromEntries(DETAILS.map((name) => [name, changes[name] ?? base[name]])) as Details;
}

export function fullName({ firstName, lastName }: Pick<Details, 'firstName' | 'lastName'>): string {
  return `${firstName} ${lastName}`.trim();
}

export function displayName(details: Details): string {
  return fullName(details) || details.company || details.emailAddress;
}
