import { type Language, LANGUAGES } from './languages.js';

const STYLES = {
  moment: { dateStyle: 'long', timeStyle: 'short' },
  brief: { dateStyle: 'medium', timeStyle: 'short' },
  day: { dateStyle: 'medium' },
  month: { month: 'short' },
  monthOfYear: { month: 'long', year: 'numeric' },
  year: { year: 'numeric' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export type DateStyle = keyof typeof STYLES;

// Making a formatter costs fifty times as much as using one.
const formatters = new Map<string, Intl.DateTimeFormat>();

export function formatDate(instant: number, style: DateStyle, language: Language, timeZone: string): string {
  const name = `${style} ${language} ${timeZone}`;
  let formatter = formatters.get(name);
  if (!formatter) {
    formatter = new Intl.DateTimeFormat(LANGUAGES[language].tag, { ...STYLES[style], timeZone });
    formatters.set(name, formatter);
  }
  // Some ICU releases put a narrow space before AM and PM.
  return formatter.format(instant).replaceAll('\u202f', ' ');
}

/** ISO 8601 in UTC, with milliseconds only where there are any. */
export function isoDate(instant: number): string {
  return new Date(instant).toISOString().replace('.000Z', 'Z');
}
