import { Controller, Get } from '@nestjs/common';
import { isoDate } from '../../i18n/index.js';
import { SettingsService } from '../../settings/index.js';
import { Allow, Cached, element, escapeXml, Urls, Xml, XML_DECLARATION } from '../../web/index.js';
import { type Article, pathOf } from '../article.js';
import { ArticlePage } from '../reading/article-page.js';
import { ReadingService } from '../reading/reading.service.js';

const RSS_NAMESPACES =
  'xmlns:atom="http://www.w3.org/2005/Atom" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:dc="http://purl.org/dc/elements/1.1/"';

@Controller()
@Allow('anyone')
@Cached()
export class FeedsController {
  constructor(
    private readonly reading: ReadingService,
    private readonly page: ArticlePage,
    private readonly settings: SettingsService,
    private readonly urls: Urls,
  ) {}

  @Get('feed.xml')
  @Xml('application/rss+xml')
  async rss(): Promise<string> {
    const { name, description } = await this.settings.get();
    const { items } = await this.reading.latestInFull(1);
    const channel = [
      element('title', name),
      element('link', this.urls.absolute('/')),
      element('description', description || name),
      `<atom:link rel="self" type="application/rss+xml" href="${this.href('/feed.xml')}"/>`,
      ...items.map((article) => `<item>${this.rssItem(article).join('')}</item>`),
    ];
    return `${XML_DECLARATION}<rss version="2.0" ${RSS_NAMESPACES}><channel>\n${channel.join('\n')}\n</channel></rss>\n`;
  }

  @Get('atom.xml')
  @Xml('application/atom+xml')
  async atom(): Promise<string> {
    const { name, description } = await this.settings.get();
    const { items } = await this.reading.latestInFull(1);
    const feed = [
      element('id', this.urls.absolute('/')),
      element('title', name),
      element('subtitle', description),
      element('updated', isoDate(Math.max(0, ...items.map(lastChangeOf)))),
      `<link href="${this.href('/')}"/><link rel="self" href="${this.href('/atom.xml')}"/>`,
      ...items.map((article) => `<entry>${this.atomEntry(article).join('')}</entry>`),
    ];
    return `${XML_DECLARATION}<feed xmlns="http://www.w3.org/2005/Atom">\n${feed.join('\n')}\n</feed>\n`;
  }

  private rssItem(article: Article): string[] {
    return [
      element('title', article.title),
      element('link', this.urls.absolute(pathOf(article))),
      `<guid isPermaLink="false">${escapeXml(lastingId(article))}</guid>`,
      element('pubDate', new Date(article.date).toUTCString()),
      element('dc:creator', article.author),
      ...article.tags.map((tag) => element('category', tag)),
      // Feed readers take a description for HTML, so the plain summary is escaped twice.
      element('description', escapeXml(article.summary)),
      element('content:encoded', this.page.elsewhere(article)),
    ];
  }

  private atomEntry(article: Article): string[] {
    return [
      element('id', lastingId(article)),
      element('title', article.title),
      `<link href="${this.href(pathOf(article))}"/>`,
      element('published', isoDate(article.date)),
      element('updated', isoDate(lastChangeOf(article))),
      `<author>${element('name', article.author)}</author>`,
      ...article.tags.map((tag) => `<category term="${escapeXml(tag)}"/>`),
      element('summary', article.summary),
      `<content type="html">${escapeXml(this.page.elsewhere(article))}</content>`,
    ];
  }

  private href(sitePath: string): string {
    return escapeXml(this.urls.absolute(sitePath));
  }
}

/** It outlasts a change of slug or of `BASE_URL`, which would otherwise show every article as new. */
function lastingId({ id }: Article): string {
  return `urn:geek-news:${id}`;
}

function lastChangeOf({ date, updatedAt }: Article): number {
  return Math.max(date, updatedAt);
}
