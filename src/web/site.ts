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

export interface Link {
  title: string;
  path: string;
}

/** Supplied by the articles module. */
export abstract class SiteMap {
  /** The pages that the header links to. */
  abstract navigation(): Promise<Link[]>;

  /** The instant at which the next scheduled article appears. */
  abstract nextPublication(): Promise<number>;

  /** Where something is now that once was at the site path `address`. */
  abstract newPlaceOf(address: string): Promise<string | undefined>;
}
