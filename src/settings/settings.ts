import type { Site } from '../web/index.js';

/** What admins choose in the browser. */
export interface Settings extends Site {
  restrictedWords: string[];
}

export const DEFAULT_SETTINGS: Omit<Settings, 'timeZone'> = {
  name: 'GEEK NEWS',
  language: '',
  restrictedWords: ['restricted', 'forbidden', 'banned'],
};
