import { parse } from 'yaml';
import { recordsIn } from '../../files/values.js';

const FRONT_MATTER = /^---[^\S\n]*\n([^]{0,20000}?)\n(?:---|\.\.\.)[^\S\n]*(?:\n|$)/;

/** What only looks like YAML between two dividers stays in the text. */
export function splitFrontMatter(file: string): { facts: Record<string, unknown>; markdown: string } {
  const text = file.replace(/\r\n?/g, '\n');
  const [whole = '', yaml = ''] = FRONT_MATTER.exec(text) ?? [];
  // Word processors put no-break spaces after a colon, and YAML takes none for a space.
  const spaced = yaml.replace(/(?<=^|[:,-])\u00a0/gm, ' ');
  try {
    const [facts] = recordsIn([parse(spaced, { logLevel: 'error', schema: 'failsafe' })]);
    if (facts) return { facts, markdown: text.slice(whole.length) };
  } catch {
    // Then it is no front matter.
  }
  return { facts: {}, markdown: text };
}
