import { fold, hasUnspacedLetter, UNSPACED_LETTER } from '../../platform/i18n/index.js';
import { runsOf } from './terms.js';

export interface Stretch {
  text: string;
  isMatch?: boolean;
}

const BEFORE_MATCH = 60;
const EXCERPT_LENGTH = 220;

const INSIDE_A_WORD = new RegExp(`(?!${UNSPACED_LETTER})[\\p{L}\\p{N}\\p{M}]$`, 'u');

/** Finds the words of a search in texts, as the index does: folded, and at the start of a word. */
export class Highlighter {
  private readonly words: string[];

  constructor(search: string) {
    this.words = [...new Set(runsOf(search))];
  }

  /** The part of `text` around its first match, if it has one. */
  excerpt(text: string): Stretch[] | undefined {
    const folded = fold(text);
    const first = Math.min(...this.words.map((word) => nextMatch(folded, word, 0)));
    if (first === Infinity) return undefined;
    // Folding changes the length a little: ß is two letters, an accent none.
    const guess = Math.round((first * text.length) / folded.length);
    const at = folded.length === text.length ? first : guess + first - fold(text.slice(0, guess)).length;
    const start = Math.max(0, at - BEFORE_MATCH);
    let part = text.slice(start, start + EXCERPT_LENGTH);
    if (start > 0) part = `… ${part.replace(/^\S{0,20}\s|^[\udc00-\udfff]/, '')}`;
    if (start + EXCERPT_LENGTH < text.length) part = `${part.replace(/\s\S{0,20}$|[\ud800-\udbff]$/, '')} …`;
    return this.mark(part.replace(/\s+/g, ' ').trim());
  }

  mark(text: string): Stretch[] {
    const { folded, places } = foldWithPlaces(text);
    const stretches: Stretch[] = [];
    let from = 0;
    let done = 0;
    for (;;) {
      const starts = this.words.map((word) => nextMatch(folded, word, from));
      const start = Math.min(...starts);
      if (start === Infinity) return [...stretches, { text: text.slice(done) }];
      from =
        start +
        Math.max(...this.words.filter((_, index) => starts[index] === start).map((word) => word.length));
      const [begin, end] = places ? [places[start]!, places[from] ?? text.length] : [start, from];
      stretches.push({ text: text.slice(done, begin) }, { text: text.slice(begin, end), isMatch: true });
      done = end;
    }
  }
}

function nextMatch(folded: string, word: string, from: number): number {
  for (let at = folded.indexOf(word, from); at >= 0; at = folded.indexOf(word, at + 1)) {
    const before = folded.slice(Math.max(0, at - 2), at);
    if (before.endsWith(' ') || !INSIDE_A_WORD.test(before) || hasUnspacedLetter(word)) return at;
  }
  return Infinity;
}

/** The folded text and, unless they are the same, where each of its characters was. */
function foldWithPlaces(text: string): { folded: string; places?: number[] } {
  const plain = text.replaceAll('…', '.');
  if (!/[^ -~]/.test(plain)) return { folded: plain.toLowerCase() };
  const places: number[] = [];
  let folded = '';
  for (const { 0: character, index } of plain.matchAll(/.[\p{M}\uff9e\uff9f]*/gsu)) {
    folded += fold(character);
    while (places.length < folded.length) places.push(index);
  }
  return { folded, places };
}
