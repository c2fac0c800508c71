import type { Site } from '../platform/http/index.js';

export const THEMES = ['modern', 'classic', 'terminal'] as const;
export const COMMENT_RULES = ['links', 'hold', 'closed'] as const;

/** What admins choose in the browser. */
export interface Settings extends Omit<Site, 'stylesVersion'> {
  accent: string;
  customCss: string;
  /** Which comments wait for approval: those with links, or all. Or none are taken. */
  commentRule: (typeof COMMENT_RULES)[number];
  restrictedWords: string[];
  /** 0 is no limit. */
  mailsPerMinute: number;
}

export const DEFAULT_SETTINGS: Omit<Settings, 'timeZone'> = {
  name: 'GEEK NEWS',
  description: '',
  logo: '',
  language: '',
  theme: 'modern',
  accent: '#b4321c',
  customCss: '',
  commentRule: 'links',
  mailsPerMinute: 0,
  restrictedWords: ['restricted', 'forbidden', 'banned'],
};
