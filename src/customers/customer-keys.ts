import type { CustomerRow } from '../database/index.js';
import { addressKey, fold } from '../i18n/index.js';
import { type Details, displayName, fullName } from './customer.js';

type Keys = Pick<CustomerRow, 'emailKey' | 'nameKey' | 'phoneKey' | 'searchText'>;

const MAX_TERMS = 8;
const LOOKS_LIKE_A_PHONE = /^[\d\s\p{P}+]*\d[\d\s\p{P}+]*$/u;

/** The columns that a customer is told apart, sorted and found by. */
export function keysOf(details: Details): Keys {
  const { firstName, lastName, company, emailAddress, phoneNumber, notes } = details;
  // Chinese names are searched as they are written: family name first, without a space.
  const texts = [
    fullName(details),
    /^\p{sc=Han}/u.test(lastName) ? lastName + firstName : '',
    company,
    emailAddress,
    notes,
  ];
  return {
    emailKey: addressKey(emailAddress) || null,
    nameKey: fold(displayName(details)).slice(0, 200).toWellFormed(),
    phoneKey: digitsOf(phoneNumber),
    searchText: fold([...texts, phoneNumber, digitsOf(phoneNumber)].filter(Boolean).join('\n')),
  };
}

/** The ways to read a search. A customer matches if their `searchText` holds every term of one reading. */
export function readingsOf(search: string): string[][] {
  const text = fold(search);
  const words = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .slice(0, MAX_TERMS);
  if (!LOOKS_LIKE_A_PHONE.test(text)) return [words];
  // Without its leading zeros, 030 123 is also found in +49 30 123.
  const digits = digitsOf(text);
  return [[text], [digits.length > 6 ? digits.replace(/^00?/, '') : digits]];
}

function digitsOf(phoneNumber: string): string {
  return phoneNumber.normalize('NFKC').replace('(0)', '').replace(/\D/g, '');
}
