/** `typedDate` is how a date field is filled in, in luxon's tokens. Every language may be typed in all of them. */
export const LANGUAGES = {
  en: { name: 'English', tag: 'en', typedDate: 'MM/dd/yyyy hh:mm a' },
  zh: { name: '简体中文', tag: 'zh-Hans', typedDate: 'yyyy-MM-dd HH:mm' },
  de: { name: 'Deutsch', tag: 'de', typedDate: 'dd.MM.yyyy HH:mm' },
};

export type Language = keyof typeof LANGUAGES;

export const LANGUAGE_CODES = Object.keys(LANGUAGES) as Language[];

export function isLanguage(value: unknown): value is Language {
  return typeof value === 'string' && Object.hasOwn(LANGUAGES, value);
}
