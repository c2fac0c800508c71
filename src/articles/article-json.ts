import { isoDate } from '../i18n/index.js';
import type { Urls } from '../web/index.js';
import { type Article, pathOf } from './article.js';

/** An article as programs get it. */
export function articleJson(article: Article, urls: Urls): Record<string, string | string[]> {
  const { id, title, author, summary, content, slug, tags, status, kind, cover, commenting } = article;
  return {
    id,
    title,
    author,
    summary,
    content,
    date: isoDate(article.date),
    slug,
    tags,
    status,
    kind,
    cover,
    commenting,
    url: urls.absolute(pathOf(article)),
    updatedAt: isoDate(article.updatedAt),
  };
}
