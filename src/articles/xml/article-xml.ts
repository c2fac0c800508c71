import { isoDate } from '../../i18n/index.js';
import { cdata, element } from '../../web/index.js';
import type { Article } from '../article.js';

export function articleXml(article: Article): string {
  const fields = [
    element('id', article.id),
    element('title', article.title),
    element('author', article.author),
    element('date', isoDate(article.date)),
    element('summary', article.summary),
    `<content>${cdata(article.content)}</content>`,
    element('slug', article.slug),
  ];
  return `<article version="1">\n  ${fields.join('\n  ')}\n</article>\n`;
}
