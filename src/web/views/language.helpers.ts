import { type DateStyle, formatDate, isoDate, LANGUAGES, type Message, translate } from '../../i18n/index.js';
import { type HelperCall, visitOf } from './helper-call.js';

export const languageHelpers = {
  t: (key: string, call: HelperCall): string => translate(visitOf(call).language, key, call.hash),
  say: ({ key, values }: Message, call: HelperCall): string => translate(visitOf(call).language, key, values),
  number: (value: number, call: HelperCall): string => value.toLocaleString(visitOf(call).language),
  isoDate,
  now: (): number => Date.now(),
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
  // The list has one name for each zone, and the current one may be another.
  timeZones: (current: string): string[] => [
    ...new Set(['UTC', current || 'UTC', ...Intl.supportedValuesOf('timeZone')]),
  ],
};
