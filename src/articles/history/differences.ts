import { UNSPACED_LETTER } from '../../platform/i18n/index.js';
import { plainText } from '../content/stored-html.js';

const LABELS = {
  title: 'article.title',
  author: 'article.author',
  summary: 'article.summary',
  tags: 'article.tags',
  cover: 'article.cover',
  date: 'article.date',
  slug: 'article.slug',
  kind: 'article.kind',
  commenting: 'comment.title',
  status: 'articleList.state',
  content: 'article.content',
};
// A word takes its spaces along. Matched on their own, they would interleave two unrelated sentences.
const TOKEN = new RegExp(`(?:(?:(?!${UNSPACED_LETTER})[\\p{L}\\p{N}\\p{M}])+|.) *`, 'gsu');
const PATIENCE_MS = 80;

type Texts = Partial<Record<keyof typeof LABELS, string | string[]>>;

export interface Difference {
  label: string;
  parts: { text: string; added?: boolean; removed?: boolean }[];
}

/** What changed between two versions, word by word, for each field that `after` has. */
export async function differences(before: Texts, after: Texts): Promise<Difference[]> {
  const { diffArrays } = await import('diff');
  return (Object.keys(LABELS) as (keyof Texts)[]).flatMap((field) => {
    let was = asText(before[field]);
    let is = asText(after[field]);
    if (after[field] === undefined || was === is) return [];
    // Markup is shown only where nothing else has changed.
    if (field === 'content' && readable(was) !== readable(is)) {
      was = readable(was);
      is = readable(is);
    }
    const changes = diffArrays(was.match(TOKEN) ?? [], is.match(TOKEN) ?? [], {
      timeout: PATIENCE_MS,
      comparator: isSameWord,
    });
    const parts = changes?.map(({ value, added, removed }) => ({ text: value.join(''), added, removed }));
    return {
      label: LABELS[field],
      parts: parts ?? [
        { text: was, removed: true },
        { text: is, added: true },
      ],
    };
  });
}

function asText(value: string | string[] = ''): string {
  return [value].flat().join(', ').replaceAll('\r', '');
}

function readable(html: string): string {
  const withAddresses = html.replace(/<(?:img|a) [^<>]{0,2000}?(?:src|href)="([^"<>]*)"[^<>]*>/g, '[$1] ');
  return plainText(withAddresses)
    .replace(/\n\s*\n/g, '\n\n')
    .trim();
}

function isSameWord(one: string, other: string): boolean {
  return one.trimEnd() === other.trimEnd();
}
