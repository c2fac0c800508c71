import { Choice, ImageAddress, Lines, List, Rule, Text, TimeZone } from '../platform/forms/index.js';
import { LANGUAGE_CODES } from '../platform/i18n/index.js';
import { COMMENT_RULES, type Settings, THEMES } from './settings.js';

export class SettingsForm {
  @Text<SettingsForm>({ missing: 'site.missingName', unless: (form) => form.name === undefined })
  name?: string;

  @Text()
  description?: string;

  @ImageAddress()
  logo?: string;

  @TimeZone()
  timeZone?: string;

  @Choice(LANGUAGE_CODES)
  language?: Settings['language'];

  @Choice(THEMES)
  theme?: string;

  @Text()
  @Rule('colour', (text) => (/^#[0-9a-f]{6}$/i.test(text) ? undefined : { key: 'site.notAColour' }))
  accent?: string;

  @Lines({ max: 50_000 })
  customCss?: string;

  @Choice(COMMENT_RULES)
  commentRule?: Settings['commentRule'];

  @List({ most: 2000 })
  restrictedWords?: string[];

  @Text()
  @Rule('number', (text) => (/^\d{1,6}$/.test(text) ? undefined : { key: 'site.notARate' }))
  mailsPerMinute?: string;
}

export function changesIn(form: SettingsForm): Partial<Settings> {
  return {
    ...form,
    // These have no empty value, so an empty field changes nothing.
    timeZone: form.timeZone || undefined,
    theme: form.theme || undefined,
    accent: form.accent || undefined,
    commentRule: form.commentRule || undefined,
    mailsPerMinute: form.mailsPerMinute === undefined ? undefined : Number(form.mailsPerMinute),
  };
}
