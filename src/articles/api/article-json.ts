import { INSTANT, oneOf, type Resource, TEXT } from '../../platform/api/index.js';
import type { Urls } from '../../platform/http/index.js';
import { isoDate } from '../../platform/i18n/index.js';
import { type Article, COMMENTING, fieldsOf, KINDS, pathOf, STATUSES } from '../article.js';
import { ArticleQuery } from '../list/article.query.js';
import { ArticleForm } from '../writing/article.form.js';

export const ARTICLE_RESOURCE: Resource = {
  name: 'Article',
  path: 'articles',
  form: ArticleForm,
  required: ['title'],
  query: ArticleQuery,
  properties: {
    id: TEXT,
    title: TEXT,
    author: TEXT,
    summary: TEXT,
    content: TEXT,
    date: INSTANT,
    slug: TEXT,
    tags: { type: 'array', items: TEXT },
    status: oneOf(STATUSES),
    kind: oneOf(KINDS),
    cover: TEXT,
    commenting: oneOf(COMMENTING),
    url: TEXT,
    updatedAt: INSTANT,
  },
};

/** An article as programs get it. */
export function articleJson(article: Article, urls: Urls): Record<string, string | string[]> {
  return {
    id: article.id,
    ...fieldsOf(article),
    date: isoDate(article.date),
    url: urls.absolute(pathOf(article)),
    updatedAt: isoDate(article.updatedAt),
  };
}
