import type { Article } from '../article.js';

/** The latest articles, with every address in full. */
export interface Feed {
  name: string;
  description: string;
  homeUrl: string;
  url: string;
  entries: FeedEntry[];
}

export interface FeedEntry {
  article: Article;
  url: string;
  html: string;
}

/** It outlasts a change of slug or of `BASE_URL`, which would otherwise show every article as new. */
export function lastingId({ id }: Article): string {
  return `urn:geek-news:${id}`;
}
