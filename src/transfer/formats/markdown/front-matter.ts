import { parse } from 'yaml';
import { recordsIn } from '../../files/values.js';

const FRONT_MATTER = /^---[ \t]*\r?\n([^]{0,20000}?)\r?\n(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/;

/** What only looks like YAML between two dividers stays in the text. */
export function splitFrontMatter(text: string): { facts: Record<string, unknown>; markdown: string } {
  const [whole = '', yaml = ''] = FRONT_MATTER.exec(text) ?? [];
  try {
    const [facts] = recordsIn([parse(yaml, { logLevel: 'error', schema: 'failsafe' })]);
    if (facts) return { facts, markdown: text.slice(whole.length) };
  } catch {
    // Then it is no front matter.
  }
  return { facts: {}, markdown: text };
}
