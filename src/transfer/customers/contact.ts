import {
  type CustomerDetails,
  forPlainFields,
  MAX_NOTES_LENGTH,
  NO_DETAILS,
  type PlainTexts,
} from '../../customers/index.js';
import {
  asLines,
  asOneLine,
  fitsInList,
  isAddress,
  itemsOf,
  lengthOf,
  MAX_LINE_LENGTH,
  MAX_TAGS,
} from '../../platform/forms/index.js';
import { addressKey, type Message } from '../../platform/i18n/index.js';
import { shortened } from '../files/shortened.js';
import { splitName } from './names.js';

/** A row or a card as the file has it. */
export interface Contact extends PlainTexts {
  /** Its row, or the line on which its card begins. */
  line: number;
  firstName: string;
  lastName: string;
  name: string;
  gender: string;

  emails: string[];
  phones: string[];
  notes: string[];
  tags: string[];
  /** Undefined where the file does not say. */
  newsletter?: CustomerDetails['newsletter'];
  createdAt?: number;
}

const GENDERS: [CustomerDetails['gender'], RegExp][] = [
  ['male', /^(m|male|man|mr\.?|mannlich|männlich|herr|男|男性|先生)$/i],
  ['female', /^(f|w|female|woman|m(rs|s|iss)\.?|weiblich|frau|女|女性|女士)$/i],
  ['other', /^(o|d|x|other|divers|non-?binary|其他)$/i],
  ['', /^(|u|n|unspecified|unknown|unstated|keine angabe|未知|未指定)$/i],
];

const NO_PLAIN_TEXTS = forPlainFields(() => '');

export function blankContact(line: number): Contact {
  return {
    line,
    firstName: '',
    lastName: '',
    name: '',
    gender: '',
    ...NO_PLAIN_TEXTS,
    emails: [],
    phones: [],
    notes: [],
    tags: [],
  };
}

/** Applies the rules of the customer form. What they refuse, or have no field for, goes to the notes. */
export function detailsOf(
  contact: Contact,
  allAgreed?: boolean,
): { details: CustomerDetails & { createdAt?: number }; warnings: Message[] } {
  const aside: string[] = [];
  const line = (text: string): string => {
    const tidy = asOneLine(text);
    if (lengthOf(tidy) <= MAX_LINE_LENGTH) return tidy;
    aside.push(tidy);
    return '';
  };

  const emails = contact.emails
    .map(line)
    .filter(Boolean)
    .map((text) => /<([^<>]+)>$/.exec(text)?.[1] ?? text.replace(/^mailto:/i, ''));
  const emailAddress = emails.find((text) => isAddress(text)) ?? '';
  const [phoneNumber = '', ...otherPhones] = new Set(contact.phones.map(line).filter(Boolean));
  const gender = GENDERS.find(([, pattern]) => pattern.test(contact.gender.trim()))?.[0];
  const tags = itemsOf(contact.tags);
  const keptTags = tags.filter(fitsInList).slice(0, MAX_TAGS);
  const names =
    contact.firstName.trim() || contact.lastName.trim() ? contact : splitName(asOneLine(contact.name));
  const texts = {
    firstName: line(names.firstName),
    lastName: line(names.lastName),
    ...forPlainFields((name) => line(contact[name])),
  };
  const others = [
    ...emails.filter((text) => addressKey(text) !== addressKey(emailAddress)),
    ...otherPhones,
    ...(gender === undefined ? [contact.gender] : []),
  ];
  const moved = [...new Set([...aside, ...others, ...tags.filter((tag) => !keptTags.includes(tag))])];

  const warnings: Message[] =
    moved.length > 0
      ? [{ key: 'import.movedToNotes', values: { values: shortened(moved.join(', '), 200) } }]
      : [];
  const allNotes = [...new Set(contact.notes.map(asLines)), ...moved].filter(Boolean).join('\n');
  const notes = shortened(allNotes, MAX_NOTES_LENGTH);
  if (notes !== allNotes) warnings.push({ key: 'import.shortened' });
  const newsletter = contact.newsletter ?? (allAgreed ? 'subscribed' : 'none');
  return {
    details: {
      ...NO_DETAILS,
      ...texts,
      gender: gender ?? '',
      emailAddress,
      phoneNumber,
      notes,
      tags: keptTags,
      newsletter,
      createdAt: contact.createdAt,
    },
    warnings,
  };
}

/** Whatever looks like an e-mail address in these texts. */
export function addressesAmong(texts: string[]): string[] {
  return texts.flatMap((text) =>
    text.includes('@') ? text.split(/[\s<>(),;:"]+/).filter((word) => word.includes('@')) : [],
  );
}
