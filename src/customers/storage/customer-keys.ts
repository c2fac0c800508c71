import type { CustomerRow } from '../../platform/database/index.js';
import { hashToken } from '../../platform/http/index.js';
import { addressKey, fold } from '../../platform/i18n/index.js';
import { CUSTOMER_TEXTS, type CustomerDetails, displayName, fullName } from '../customer.js';

type Keys = Pick<CustomerRow, 'emailKey' | 'nameKey' | 'phoneKey' | 'searchText'>;

/** The columns that a customer is told apart, sorted and found by. */
export function keysOf(details: CustomerDetails): Keys {
  const { company, emailAddress, phoneNumber, notes, tags } = details;
  const texts = [fullName(details), company, emailAddress, notes, ...tags];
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
  return hashToken(JSON.stringify(CUSTOMER_TEXTS.map((name) => details[name])));
}

export function digitsOf(phoneNumber: string): string {
  return phoneNumber.normalize('NFKC').replace('(0)', '').replace(/\D/g, '');
}
