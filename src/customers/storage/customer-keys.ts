import { hashToken } from '../../platform/http/index.js';
import { addressKey, fold } from '../../platform/i18n/index.js';
import { FIRST_TEXTS, LATER_TEXTS, PLAIN_NAMES } from '../customer-fields.js';
import { type CustomerDetails, displayName, fullName } from '../customer.js';
import type { CustomerRow } from './customers.table.js';

type Keys = Pick<CustomerRow, 'emailKey' | 'nameKey' | 'phoneKey' | 'searchText'>;

/** The columns that a customer is told apart, sorted and found by. */
export function keysOf(details: CustomerDetails): Keys {
  const { emailAddress, phoneNumber, notes, tags } = details;
  const texts = [
    fullName(details),
    ...PLAIN_NAMES.map((name) => details[name]),
    emailAddress,
    notes,
    ...tags,
  ];
  return {
    emailKey: addressKey(emailAddress) || null,
    nameKey: fold(displayName(details)).slice(0, 200).toWellFormed(),
    phoneKey: digitsOf(phoneNumber),
    searchText: fold(
      [...texts, phoneNumber, digitsOf(phoneNumber), phoneNumber.replace(/\D/g, '')]
        .filter(Boolean)
        .join('\n'),
    ),
  };
}

/** What an import knows a customer by who has no address. */
export function fingerprintOf(details: CustomerDetails): string {
  const names = [...FIRST_TEXTS, ...LATER_TEXTS.filter((name) => details[name])];
  return hashToken(JSON.stringify(names.map((name) => details[name])));
}

export function digitsOf(phoneNumber: string): string {
  return phoneNumber.normalize('NFKC').replace('(0)', '').replace(/\D/g, '');
}
