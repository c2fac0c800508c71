import { element, escapeXml, XML_DECLARATION } from '../../platform/http/index.js';
import { type Feed, type FeedEntry, lastingId } from './feed.js';

const NAMESPACES =
  'xmlns:atom="http://www.w3.org/2005/Atom" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:dc="http://purl.org/dc/elements/1.1/"';

export function rssOf({ name, description, homeUrl, url, entries }: Feed): string {
  const channel = [
    element('title', name),
    element('link', homeUrl),
    element('description', description || name),
    `<atom:link rel="self" type="application/rss+xml" href="${escapeXml(url)}"/>`,
    ...entries.map((entry) => `<item>${elementsOf(entry).join('')}</item>`),
  ];
  return `${XML_DECLARATION}<rss version="2.0" ${NAMESPACES}><channel>\n${channel.join('\n')}\n</channel></rss>\n`;
}

function elementsOf({ article, url, html }: FeedEntry): string[] {
  return [
    element('title', article.title),
    element('link', url),
    `<guid isPermaLink="false">${escapeXml(lastingId(article))}</guid>`,
    element('pubDate', new Date(article.date).toUTCString()),
    element('dc:creator', article.author),
    ...article.tags.map((tag) => element('category', tag)),
    // Feed readers take a description for HTML, so the plain summary is escaped twice.
    element('description', escapeXml(article.summary)),
    element('content:encoded', html),
  ];
}
