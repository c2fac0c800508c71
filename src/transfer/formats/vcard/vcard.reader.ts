import iconv from 'iconv-lite';
import { NEWSLETTER_STATES, PLAIN_FIELDS, PLAIN_NAMES } from '../../../customers/index.js';
import { blankContact, type Contact } from '../../customers/contact.js';
import type { TextFile } from '../../files/text-file.js';
import { instantFrom, textFrom } from '../../files/values.js';
import type { Report } from '../../importing/report.js';
import { Unreadable } from '../../importing/unreadable.js';
import { properties, type Property } from './vcard-properties.js';

const MAX_VALUES = 100;
const TECHNICAL = /^(VERSION|PRODID|UID|REV|X-.*|CLASS|SOURCE|KIND)$/;

/** Reads versions 2.1, 3 and 4. */
export async function* readVcards(file: TextFile, report: Report): AsyncGenerator<Contact> {
  const leftOut = new Set<string>();
  let card: Contact | undefined;
  for await (const property of properties(file)) {
    const isCardEdge = /^vcard$/i.test(property.value.trim());
    if (property.name === 'BEGIN' && isCardEdge) {
      if (card) throw new Unreadable('import.openCard', { line: card.line });
      card = blankContact(property.line);
    } else if (property.name === 'END' && isCardEdge) {
      // A card must have a name, so one without repeats its company or its address there.
      if (card) yield [card.company, card.emails[0]].includes(card.name) ? { ...card, name: '' } : card;
      card = undefined;
    } else if (card && property.name === 'N' && /^([^;]*;){2}.*[^;\s]/.test(property.value)) {
      take(property, card);
      leftOut.add('N (middle names, titles)');
    } else if (card && !take(property, card) && !TECHNICAL.test(property.name) && leftOut.size < 100) {
      leftOut.add(property.name);
    }
  }
  if (card) throw new Unreadable('import.openCard', { line: card.line });
  if (leftOut.size > 0) {
    report.mention({ key: 'import.columnsLeftOut', values: { columns: [...leftOut].join(', ') } });
  }
}

function take({ name, parameters, value: encoded }: Property, card: Contact): boolean {
  const value = /QUOTED-PRINTABLE/i.test(parameters) ? fromQuotedPrintable(encoded, parameters) : encoded;
  const add = (list: string[], text: string): void => addValue(list, text, parameters);

  const plain = PLAIN_NAMES.find((field) => PLAIN_FIELDS[field].vcard === name);

  if (name === 'N') {
    [card.lastName = '', card.firstName = ''] = partsOf(value, ';');
  } else if (name === 'FN') {
    card.name = unescaped(value);
  } else if (plain) {
    // After a company come its departments.
    card[plain] = name === 'ORG' ? partsOf(value, ';')[0]! : unescaped(value);
  } else if (name === 'EMAIL') {
    add(card.emails, unescaped(value));
  } else if (name === 'TEL') {
    add(card.phones, unescaped(value).replace(/^tel:/i, ''));
  } else if (name === 'NOTE') {
    add(card.notes, unescaped(value));
  } else if (name === 'CATEGORIES') {
    card.tags = [...card.tags, ...tagsIn(value)].slice(0, 1000);
  } else if (name === 'GENDER' || name === 'X-GENDER') {
    card.gender = partsOf(value, ';')[0]!;
  } else if (name === 'X-NEWSLETTER') {
    card.newsletter = NEWSLETTER_STATES.find((state) => state === value.trim());
  } else if (name === 'X-ADDED') {
    card.createdAt = instantFrom(value, 'UTC');
  } else {
    return false;
  }
  return true;
}

/** The lists whose first value is one that the card prefers. */
const preferred = new WeakSet<string[]>();

function addValue(list: string[], text: string, parameters: string): void {
  if (list.length >= MAX_VALUES) return;
  const isPreferred = /\bPREF\b(?!=[2-9])/i.test(parameters) && !/\bFAX\b/i.test(parameters);
  if (isPreferred && !preferred.has(list)) {
    preferred.add(list);
    list.unshift(text);
  } else {
    list.push(text);
  }
}

/** Android and Google put everyone in groups of their own. */
function tagsIn(value: string): string[] {
  return partsOf(value, ',').filter((tag) => !/^(my ?contacts|starred)$/i.test(tag.trim()));
}

function fromQuotedPrintable(text: string, parameters: string): string {
  const charset = /CHARSET="?([\w-]+)/i.exec(parameters)?.[1] ?? '';
  const bytes = Buffer.from(
    Buffer.from(text)
      .toString('latin1')
      .replace(/=([\dA-F]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  );
  const guess = bytes.toString().includes('\ufffd') ? 'windows-1252' : 'utf-8';
  return textFrom(iconv.decode(bytes, iconv.encodingExists(charset) ? charset : guess));
}

function partsOf(value: string, separator: string): string[] {
  return value
    .replace(/\\.|[;,]/gs, (token) => (token === separator ? '\0' : token))
    .split('\0')
    .map(unescaped);
}

function unescaped(value: string): string {
  return value.replace(/\\([\\,;:"n])/gi, (_, character: string) =>
    /n/i.test(character) ? '\n' : character,
  );
}
