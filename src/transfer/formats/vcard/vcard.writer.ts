import { type Customer, displayName, PLAIN_FIELDS, PLAIN_NAMES } from '../../../customers/index.js';
import { isoDate } from '../../../platform/i18n/index.js';
import type { CustomerBatches } from '../../customers/exported-table.js';

const GENDERS = { male: 'M', female: 'F', other: 'O', '': '' };

export async function* vcardsOf(batches: CustomerBatches): AsyncGenerator<string> {
  for await (const customers of batches) yield customers.map(vcardOf).join('');
}

function vcardOf(customer: Customer): string {
  const text = (value: string): string => value.replace(/[\\,;]/g, '\\$&').replaceAll('\n', '\\n');
  const optional = {
    ...Object.fromEntries(PLAIN_NAMES.map((name) => [PLAIN_FIELDS[name].vcard, text(customer[name])])),
    EMAIL: text(customer.emailAddress),
    TEL: text(customer.phoneNumber),
    NOTE: text(customer.notes),
    CATEGORIES: customer.tags.map(text).join(','),
    'X-GENDER': GENDERS[customer.gender],
    'X-NEWSLETTER': customer.newsletter,
    'X-ADDED': isoDate(customer.createdAt),
  };
  const lines = Object.entries(optional)
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}:${value}`);
  const names = [
    `N:${text(customer.lastName)};${text(customer.firstName)};;;`,
    `FN:${text(displayName(customer))}`,
  ];
  return ['BEGIN:VCARD', 'VERSION:3.0', ...names, ...lines, 'END:VCARD', ''].map(folded).join('\r\n');
}

/** A line may have 75 bytes, and a character up to four. */
function folded(line: string): string {
  return Buffer.byteLength(line) <= 75 ? line : line.match(/[ -~]{19,74}|.{1,18}/gsu)!.join('\r\n ');
}
