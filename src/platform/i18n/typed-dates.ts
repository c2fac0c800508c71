import { DateTime } from 'luxon';
import { type Language, LANGUAGES } from './languages.js';
import type { Message } from './messages.js';

export type TypedDate = { instant: number; problem?: undefined } | { instant?: undefined; problem: Message };

const DAYS = [
  /^(?<month>\d{1,2})\/(?<day>\d{1,2})\/(?<year>\d{4})(?!\d)/,
  /^(?<day>\d{1,2})\. ?(?<month>\d{1,2})\. ?(?<year>\d{4})(?!\d)/,
  /^(?<year>\d{4})[-/年](?<month>\d{1,2})[-/月](?<day>\d{1,2})(?!\d)日?/,
];
const TIME =
  /^(?:,? |T)?(?<hour>\d{1,2})(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d{1,9}))?)?)? ?(?:(?<half>[ap])\.?m\.?)? ?(?<offset>Z|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?$/i;

/** Reads a date as people type it. Slashes are month first, dots day first; without an offset it is in `timeZone`. */
export function parseTypedDate(typed: string, timeZone: string): TypedDate {
  const text = typed.normalize('NFKC').trim().replace(/\s+/g, ' ');
  const day = DAYS.map((pattern) => pattern.exec(text)).find(Boolean);
  const time = day && TIME.exec(text.slice(day[0].length) || '0:00')?.groups;
  if (!day?.groups || !time || !(time.minute || time.half)) return { problem: { key: 'date.unreadable' } };

  const wanted = {
    year: Number(day.groups.year),
    month: Number(day.groups.month),
    day: Number(day.groups.day),
    hour: hourOfDay(Number(time.hour), time.half?.toLowerCase()),
    minute: Number(time.minute ?? 0),
    second: Number(time.second ?? 0),
    millisecond: Number((time.fraction ?? '').padEnd(3, '0').slice(0, 3)),
  };
  const date = DateTime.fromObject(wanted, { zone: time.offset ? offsetZone(time.offset) : timeZone });
  const { year } = date.toUTC();
  if (!date.isValid || wanted.hour > 23 || year < 1 || year > 9999) {
    return { problem: { key: 'date.impossible' } };
  }

  // Luxon moves a skipped time forward. That is right only for a day alone, which starts when the clocks say.
  const wasMoved =
    date.day !== wanted.day ||
    (text !== day[0] && (date.hour !== wanted.hour || date.minute !== wanted.minute));
  return wasMoved ? { problem: { key: 'date.skipped', values: { timeZone } } } : { instant: date.toMillis() };
}

export function formatTypedDate(instant: number, timeZone: string, language: Language): string {
  return DateTime.fromMillis(instant, { zone: timeZone, locale: 'en-US' }).toFormat(
    LANGUAGES[language].typedDate,
  );
}

function hourOfDay(hour: number, half?: string): number {
  if (!half) return hour;
  return hour < 1 || hour > 12 ? -1 : (hour % 12) + (half === 'p' ? 12 : 0);
}

function offsetZone(offset: string): string {
  return /z/i.test(offset) ? 'UTC' : `UTC${offset.replace(/^(.\d\d)(\d\d)$/, '$1:$2')}`;
}
