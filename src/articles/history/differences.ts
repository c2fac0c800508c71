import { plainText } from '../content/stored-html.js';
import type { Change } from './word-changes.js';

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
  language: 'layout.language',
  translationOf: 'translation.of',
  status: 'articleList.state',
  content: 'article.content',
};

type Texts = Partial<Record<keyof typeof LABELS, string | string[]>>;

export interface Difference {
  label: string;
  parts: Change[];
}

/** What changed between two versions, word by word, for each field that `after` has. */
export async function differences(before: Texts, after: Texts): Promise<Difference[]> {
  const { wordChanges } = await import('./word-changes.js');
  return (Object.keys(LABELS) as (keyof Texts)[]).flatMap((field) => {
    let was = asText(before[field]);
    let is = asText(after[field]);
    if (after[field] === undefined || was === is) return [];
    // Markup is shown only where nothing else has changed.
    if (field === 'content' && readable(was) !== readable(is)) {
      was = readable(was);
      is = readable(is);
    }
    return { label: LABELS[field], parts: wordChanges(was, is) };
  });
}

function asText(value: string | string[] = ''): string {
  return [value].flat().join(', ').replaceAll('\r', '');
}

function readable(html: string): string {
  const withAddresses = html.replace(
    /<(?:img|a|audio|video) [^<>]{0,2000}?(?:src|href)="([^"<>]*)"[^<>]*>/g,
    '[$1] ',
  );
  return plainText(withAddresses)
    .replace(/\n\s*\n/g, '\n\n')
    .trim();
}
