import type { CustomerDetails } from '../../customers/index.js';
import { instantFrom, textFrom } from '../files/values.js';
import type { ImportContext } from '../importing/source.js';
import { blankContact, type Contact } from './contact.js';
import type { Target } from './headings.js';
import type { Row } from './row.js';

type Consent = CustomerDetails['newsletter'];

const NO = /^(false|no|n|0|nein|falsch|否|不)$/i;
const YES = /^(true|yes|y|1|x|✓|active|ja|j|wahr|是)$/i;
const STATED: [Consent, RegExp][] = [
  [
    'unsubscribed',
    /^(unsubscribed|opt(ed)?[ -]?out|cleaned|bounced|complained|inactive|abgemeldet|已?退订)$/i,
  ],
  ['subscribed', /^(subscribed|opt(ed)?[ -]?in|abonniert|angemeldet|已?订阅)$/i],
  ['pending', /^(pending|unconfirmed|unbestätigt|待确认)$/i],
];
const EXCEL_DAY_OF_1970 = 25_569;

export function contactFrom({ line, cells }: Row, targets: Target[], context: ImportContext): Contact {
  const contact = blankContact(line);
  const said: (Consent | undefined)[] = [];
  targets.forEach((target, column) => {
    const value = cells[column]?.trim();
    if (!value || !target) return;
    // Google joins several values with three colons.
    if (target === 'email') contact.emails.push(...value.split(/:::|[;\n]|,(?=[^,]*@)(?<=@[^,]*,)/, 50));
    else if (target === 'phone') contact.phones.push(...value.split(' ::: ', 50));
    else if (target === 'notes') contact.notes.push(value);
    else if (target === 'tags') contact.tags.push(...tagsIn(value));
    else if (target === 'createdAt') contact.createdAt ??= dateIn(value, context);
    else if (target === 'optIn') said.push(NO.test(value) ? undefined : 'subscribed');
    else if (target === 'optOut') said.push(NO.test(value) ? undefined : 'unsubscribed');
    else if (target === 'status') said.push(/^(inactive|pending)$/i.test(value) ? undefined : stated(value));
    else if (target === 'newsletter') said.push(answered(value, 'none'));
    else if (target === 'stillSubscribed') said.push(answered(value, 'unsubscribed'));
    else contact[target] ||= value;
  });
  contact.newsletter = (['unsubscribed', 'none', 'pending', 'subscribed'] as const).find((state) =>
    said.includes(state),
  );
  return contact;
}

/** A shop writes "no" for people who were never asked. On a mailing list it means that they have left. */
function answered(value: string, meaningOfNo: Consent): Consent | undefined {
  if (YES.test(value)) return 'subscribed';
  return NO.test(value) ? meaningOfNo : stated(value);
}

function stated(value: string): Consent | undefined {
  return STATED.find(([, pattern]) => pattern.test(value))?.[0];
}

function tagsIn(value: string): string[] {
  try {
    // Mailchimp quotes each tag, and so does our export where a tag holds a separator.
    if (value.startsWith('"')) return (JSON.parse(`[${value}]`) as unknown[]).slice(0, 1000).map(textFrom);
  } catch {
    // Then the quote is part of a tag.
  }
  // Google's own groups start with a star.
  return value.split(/:::|[,;，；、\n]/, 1000).filter((tag) => !tag.trim().startsWith('* '));
}

function dateIn(value: string, { timeZone, report }: ImportContext): number | undefined {
  if (/^[3-6]\d{4}(\.\d+)?$/.test(value)) {
    return Math.round((Number(value) - EXCEL_DAY_OF_1970) * 86_400) * 1000;
  }
  const [, first, second] = /^(\d\d?)\/(\d\d?)\//.exec(value) ?? [];
  const isAmbiguous = Number(first) <= 12 && Number(second) <= 12 && Number(first) !== Number(second);
  const instant = isAmbiguous
    ? undefined
    : instantFrom(Number(first) > 12 ? value.replaceAll('/', '.') : value, timeZone);
  if (instant === undefined) {
    report.mention({ key: 'import.addedToday', values: { value: value.slice(0, 60) } });
  }
  return instant;
}
