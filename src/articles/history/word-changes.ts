import { diffArrays } from 'diff';
import { UNSPACED_LETTER } from '../../platform/i18n/index.js';

export interface Change {
  text: string;
  added: boolean;
  removed: boolean;
}

// A word takes its spaces along. Matched on their own, they would interleave two unrelated sentences.
const WORD = new RegExp(`(?:(?:(?!${UNSPACED_LETTER})[\\p{L}\\p{N}\\p{M}])+|.) *`, 'gsu');
const ANCHOR_WORDS = 3;
const WINDOW_WORDS = 200;
// Comparing takes the square of the differences, so texts with nothing in common are not followed to their end.
const MAX_STEPS = 4_000_000;

type Anchor = [inBefore: number, inAfter: number];

/** What was kept, removed and added, in time that grows with the length of the texts however many changes there are. */
export function wordChanges(before: string, after: string): Change[] {
  const [was, is] = [before.match(WORD) ?? [], after.match(WORD) ?? []];
  const comparison = new Comparison();
  let from: Anchor = [0, 0];
  for (const to of [...anchorsOf(was, is), [was.length, is.length] as Anchor]) {
    comparison.add(was.slice(from[0], to[0]), is.slice(from[1], to[1]));
    from = to;
  }
  return comparison.changes;
}

class Comparison {
  readonly changes: Change[] = [];
  private steps = 0;

  /** Goes a window at a time. Only the first half of each is believed, since its edge cuts through the texts. */
  add(was: string[], is: string[]): void {
    if (was.length === 1 && is.length === 1 && isSameWord(was[0]!, is[0]!)) return this.push(is);
    let [inWas, inIs] = [0, 0];
    while (inWas < was.length && inIs < is.length && this.steps < MAX_STEPS) {
      const windows = [was.slice(inWas, inWas + WINDOW_WORDS), is.slice(inIs, inIs + WINDOW_WORDS)] as const;
      const isLast = windows.every(({ length }) => length < WINDOW_WORDS);
      const start = inWas + inIs;
      const comparator = (one: string, other: string): boolean => ++this.steps > 0 && isSameWord(one, other);
      for (const { value, added, removed } of diffArrays(...windows, { comparator })) {
        this.push(value, added, removed);
        if (!added) inWas += value.length;
        if (!removed) inIs += value.length;
        if (!isLast && !added && !removed && inWas + inIs - start >= WINDOW_WORDS) break;
      }
    }
    this.push(was.slice(inWas), false, true);
    this.push(is.slice(inIs), true);
  }

  private push(words: string[], added = false, removed = false): void {
    const last = this.changes.at(-1);
    if (last?.added === added && last.removed === removed) last.text += words.join('');
    else if (words.length > 0) this.changes.push({ text: words.join(''), added, removed });
  }
}

/** The places where a few words stand that each text has exactly once, as many as keep their order. */
function anchorsOf(was: string[], is: string[]): Anchor[] {
  const inWas = placesOfPhrases(was);
  const candidates = [...placesOfPhrases(is)]
    .map(([phrase, inIs]): Anchor => [inWas.get(phrase) ?? -1, inIs])
    .filter((places) => !places.includes(-1));
  return longestRisingRun(candidates);
}

/** -1 for a phrase that is repeated. */
function placesOfPhrases(words: string[]): Map<string, number> {
  const places = new Map<string, number>();
  for (let at = 0; at + ANCHOR_WORDS <= words.length; at++) {
    const phrase = words.slice(at, at + ANCHOR_WORDS).join('');
    places.set(phrase, places.has(phrase) ? -1 : at);
  }
  return places;
}

// Patience sorting: `ends[n]` is the lowest anchor that ends a run of n + 1.
function longestRisingRun(anchors: Anchor[]): Anchor[] {
  type Run = { anchor: Anchor; rest?: Run };
  const ends: Run[] = [];
  for (const anchor of anchors) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle]!.anchor[0] < anchor[0]) low = middle + 1;
      else high = middle;
    }
    ends[low] = { anchor, rest: ends[low - 1] };
  }
  const longest: Anchor[] = [];
  for (let run = ends.at(-1); run; run = run.rest) longest.push(run.anchor);
  return longest.reverse();
}

function isSameWord(one: string, other: string): boolean {
  return one === other || one.trimEnd() === other.trimEnd();
}
