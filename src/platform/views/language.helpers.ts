import {
  type DateStyle,
  formatDate,
  isoDate,
  LANGUAGES,
  type Message,
  say,
  translate,
} from '../i18n/index.js';
import { type HelperCall, visitOf } from './helper-call.js';

export const languageHelpers = {
  t: (key: string, call: HelperCall): string => translate(visitOf(call).language, key, call.hash),
  say: (message: Message, call: HelperCall): string => say(visitOf(call).language, message),
  number: (value: number, call: HelperCall): string => value.toLocaleString(visitOf(call).language),
  isoDate,
  // In digits alone, which Chinese would follow with 年.
  thisYear: (call: HelperCall): string => formatDate(Date.now(), 'year', 'en', visitOf(call).site.timeZone),
  date(instant: number, call: HelperCall): string {
    const { language, site } = visitOf(call);
    return formatDate(
      instant,
      (call.hash.style as DateStyle | undefined) ?? 'moment',
      language,
      site.timeZone,
    );
  },
  languages: (): typeof LANGUAGES => LANGUAGES,
  languageTag: (call: HelperCall): string => LANGUAGES[visitOf(call).language].tag,
  typedDatePattern: (call: HelperCall): string => LANGUAGES[visitOf(call).language].typedDate,
  // The list has one name for each zone, and the current one may be another.
  timeZones: (current: string): string[] => [
    ...new Set(['UTC', current || 'UTC', ...Intl.supportedValuesOf('timeZone')]),
  ],
};
