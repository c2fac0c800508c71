import type { Language } from '../i18n/index.js';

/** What every page needs to know of the site. */
export interface Site {
  name: string;
  timeZone: string;
  language: Language | '';
  description: string;
  logo: string;
  theme: string;
  /** The fingerprint of the site's own styles. Empty when it has none. */
  stylesVersion: string;
}

/** Supplied by the settings module. */
export abstract class CurrentSite {
  abstract get(): Promise<Site>;
}
