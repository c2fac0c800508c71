import type { CustomerEventRow, CustomerRow } from '../platform/database/index.js';
import type { User } from '../platform/http/index.js';

export const CUSTOMER_TEXTS = [
  'firstName',
  'lastName',
  'gender',
  'emailAddress',
  'phoneNumber',
  'company',
  'notes',
] as const;
/** Where two meet, the later one wins. */
export const NEWSLETTER_STATES = ['none', 'pending', 'subscribed', 'unsubscribed'] as const;
export const MAX_NOTES_LENGTH = 20_000;

/** What staff type in. */
export type Details = Pick<CustomerRow, (typeof CUSTOMER_TEXTS)[number] | 'newsletter'> & { tags: string[] };

export type Customer = Details &
  Pick<CustomerRow, 'serial' | 'id' | 'version' | 'createdAt'> & { displayName: string };

/** How a change came about, for the customer's history. */
export type Cause = Pick<CustomerEventRow, 'how' | 'detail'>;

export const BY_FORM: Cause = { how: 'form', detail: '' };
export const BY_LINK: Cause = { how: 'link', detail: '' };

export function byStaff(user: User): Cause {
  return { how: 'staff', detail: user.name };
}

export const NO_DETAILS: Details = {
  firstName: '',
  lastName: '',
  gender: '',
  emailAddress: '',
  phoneNumber: '',
  company: '',
  notes: '',
  newsletter: 'none',
  tags: [],
};

/** The details of `base`, with those that `changes` has. */
export function withChanges(
  base: Details,
  changes: Partial<Omit<Details, 'newsletter'>> & { newsletter?: Details['newsletter'] | '' },
): Details {
  const details = {
    ...NO_DETAILS,
    tags: changes.tags ?? base.tags,
    newsletter: changes.newsletter || base.newsletter,
  };
  const texts: Record<(typeof CUSTOMER_TEXTS)[number], string> = details;
  for (const name of CUSTOMER_TEXTS) texts[name] = changes[name] ?? base[name];
  return details;
}

export function fullName({ firstName, lastName }: Pick<Details, 'firstName' | 'lastName'>): string {
  // Chinese names are written family name first, without a space.
  return /^\p{sc=Han}+$/u.test(lastName + firstName)
    ? lastName + firstName
    : `${firstName} ${lastName}`.trim();
}

export function displayName(details: Details): string {
  return fullName(details) || details.company || details.emailAddress;
}

export function tagKey(name: string): string {
  return name.trim().normalize('NFKC').toLowerCase();
}
