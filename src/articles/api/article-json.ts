import { isoDate } from '../../i18n/index.js';
import { INSTANT, type Resource, TEXT, type Urls } from '../../web/index.js';
import { type Article, pathOf } from '../article.js';
import { DeskQuery } from '../desk/desk.query.js';
import { ArticleForm } from '../writing/article.form.js';

export const ARTICLE_RESOURCE: Resource = {
  name: 'Article',
  path: 'articles',
  form: ArticleForm,
  required: ['title'],
  query: DeskQuery,
  properties: {
    ...{
      id: TEXT,
      title: TEXT,
      author: TEXT,
      summary: TEXT,
      content: TEXT,
      date: INSTANT,
      slug: TEXT,
      cover: TEXT,
      url: TEXT,
      updatedAt: INSTANT,
    },
    tags: { type: 'array', items: TEXT },
    status: { ...TEXT, enum: ['published', 'draft'] },
    kind: { ...TEXT, enum: ['article', 'page'] },
    commenting: { ...TEXT, enum: ['open', 'closed'] },
  },
};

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
