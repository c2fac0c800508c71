import type { CustomerRow, Term } from '../../database/index.js';
import { addressKey, fold } from '../../i18n/index.js';
import { hashToken } from '../../web/index.js';
import { type Details, displayName, fullName, TEXTS } from '../customer.js';

type Keys = Pick<CustomerRow, 'emailKey' | 'nameKey' | 'phoneKey' | 'searchText'>;

const MAX_WORDS = 8;
const MAX_TERMS = 12;
const LOOKS_LIKE_A_PHONE = /^[\d\s\p{P}+]*\d[\d\s\p{P}+]*$/u;
const RUN = /[\p{L}\p{N}\p{M}]+/gu;

/** The columns that a customer is told apart, sorted and found by. */
export function keysOf(details: Details): Keys {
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
export function fingerprintOf(details: Details): string {
  return hashToken(JSON.stringify(TEXTS.map((name) => details[name])));
}

/** The ways to read a search. A customer matches if their `searchText` holds every word of one reading. */
export function readingsOf(search: string): string[][] {
  const text = fold(search);
  const words = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .slice(0, MAX_WORDS);
  if (!LOOKS_LIKE_A_PHONE.test(text)) return [words.length > 0 ? words : [search]];
  // Without its prefix, 030 123 is also found in +49 30 123, and the other way round.
  const digits = digitsOf(text);
  const national =
    digits.length > 9 && /^(\+|00)/.test(text)
      ? digits.replace(/^(00)?\d{3}/, '')
      : digits.length > 6
        ? digits.replace(/^0/, '')
        : digits;
  return national === text ? [[text]] : [[text], [national]];
}

/** Every three letters in a row, and the shorter ends of words. With them the index finds any part of a word. */
export function trigramsOf(searchText: string): Set<string> {
  const trigrams = new Set<string>();
  for (const run of searchText.match(RUN) ?? []) {
    const letters = [...run];
    for (let at = 0; at < letters.length; at++)
      trigrams.add(letters[at]! + (letters[at + 1] ?? '') + (letters[at + 2] ?? ''));
  }
  return trigrams;
}

/** Enough trigrams to narrow a search down. Each customer that has them is then compared in full. */
export function termsFor(words: string[]): Term[] {
  const terms = (words.join(' ').match(RUN) ?? []).flatMap((run): Term[] => {
    const letters = [...run];
    if (letters.length < 3) return [{ text: run, isPrefix: true }];
    const starts = Array.from({ length: Math.ceil(letters.length / 3) }, (_, index) =>
      Math.min(index * 3, letters.length - 3),
    );
    return starts.map((start) => ({ text: letters.slice(start, start + 3).join(''), isPrefix: false }));
  });
  return terms.slice(0, MAX_TERMS);
}

function digitsOf(phoneNumber: string): string {
  return phoneNumber.normalize('NFKC').replace('(0)', '').replace(/\D/g, '');
}
