import type { Term } from '../../platform/database/index.js';
import { fold, UNSPACED_LETTER } from '../../platform/i18n/index.js';
import type { Article } from '../article.js';

/** Where a word stands, best first: in the title, strongly, or anywhere. Each is the first letter of its terms. */
export const RANKS = ['t', 's', 'a'];

const STRONG_FROM = 3;
const MAX_WORD_LENGTH = 40;
const MAX_WORDS_SOUGHT = 16;
const WORD = /[\p{L}\p{N}\p{M}]+/gu;
const UNSPACED_RUN = new RegExp(`(${UNSPACED_LETTER}+)`, 'u');

/** The terms of everything but the text. A word there is always strong. */
export function termsOfHeader({ title, summary, author, tags }: Article): string[] {
  const words = [...new Set(wordsOf([title, summary, author, ...tags].join(' ')))];
  return [
    ...[...new Set(wordsOf(title))].map((word) => `t${word}`),
    ...words.flatMap((word) => [`a${word}`, `s${word}`]),
  ];
}

/** A word is strong if it comes three times. */
export function termsOfText(text: string): string[] {
  const counts = new Map<string, number>();
  for (const word of wordsOf(text)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].flatMap(([word, count]) =>
    count >= STRONG_FROM ? [`a${word}`, `s${word}`] : `a${word}`,
  );
}

/** What to look for. Punctuation and operators mean nothing, so no search can be malformed. */
export function soughtIn(search: string): Term[] {
  const terms = runsOf(search).flatMap((run) => {
    const pairs = UNSPACED_RUN.test(run) ? pairsOf(run).slice(0, -1) : [];
    return pairs.length > 0
      ? pairs.map((text) => ({ text, isPrefix: false }))
      : [{ text: shortened(run), isPrefix: true }];
  });
  return [...new Map(terms.map((term) => [term.text, term])).values()].slice(0, MAX_WORDS_SOUGHT);
}

/** The folded words of a text. A stretch of a script without spaces counts as one. */
export function runsOf(text: string): string[] {
  const folded = fold(text);
  if (!/[^ -~\s]/.test(folded)) return folded.match(/[a-z0-9]+/g) ?? [];
  const words = folded.match(WORD) ?? [];
  return UNSPACED_RUN.test(folded)
    ? words.flatMap((word) => word.split(UNSPACED_RUN)).filter(Boolean)
    : words;
}

function wordsOf(text: string): string[] {
  const words: string[] = [];
  for (const run of runsOf(text)) {
    if (run >= '\u0e00' && UNSPACED_RUN.test(run)) for (const pair of pairsOf(run)) words.push(pair);
    else words.push(shortened(run));
  }
  return words;
}

/** Each letter with the one after it, and the last alone. */
function pairsOf(run: string): string[] {
  return [...run].map((letter, index, letters) => letter + (letters[index + 1] ?? ''));
}

function shortened(word: string): string {
  return word.length <= MAX_WORD_LENGTH ? word : [...word].slice(0, MAX_WORD_LENGTH).join('');
}
