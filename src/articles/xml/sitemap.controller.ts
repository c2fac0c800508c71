import { Controller, Get, Header, Query } from '@nestjs/common';
import { isoDate } from '../../i18n/index.js';
import { Allow, Cached, element, NotFound, Parameter, Urls, Xml, XML_DECLARATION } from '../../web/index.js';
import { isPublic, pathOf } from '../article.js';
import { SitemapRepository } from './sitemap.repository.js';

const CLOSED_TO_ROBOTS = ['/admin', '/customer', '/search'];

class SitemapQuery {
  @Parameter()
  part!: string;
}

@Controller()
@Allow('anyone')
@Cached()
export class SitemapController {
  constructor(
    private readonly sitemap: SitemapRepository,
    private readonly urls: Urls,
  ) {}

  @Get('sitemap.xml')
  @Xml()
  async show(@Query() { part }: SitemapQuery): Promise<string> {
    const parts = await this.sitemap.parts();
    if (!part && parts.length > 1)
      return document(
        'sitemapindex',
        parts.map((each) => `<sitemap>${this.location(`/sitemap.xml?part=${each}`)}</sitemap>`),
      );
    if (part && !parts.includes(Number(part))) throw new NotFound();

    const chosen = Number(part) || parts[0];
    const articles = (await this.sitemap.entries(chosen ?? 1)).filter(isPublic);
    const entries = articles.map(
      (article) =>
        `<url>${this.location(pathOf(article))}${element('lastmod', isoDate(Math.max(article.date, article.updatedAt)))}</url>`,
    );
    return document(
      'urlset',
      chosen === parts[0] ? [`<url>${this.location('/')}</url>`, ...entries] : entries,
    );
  }

  @Get('robots.txt')
  @Header('Content-Type', 'text/plain; charset=utf-8')
  robots(): string {
    const rules = CLOSED_TO_ROBOTS.map((path) => `Disallow: ${this.urls.path(path)}\n`).join('');
    return `User-agent: *\n${rules}\nSitemap: ${this.urls.absolute('/sitemap.xml')}\n`;
  }

  private location(sitePath: string): string {
    return element('loc', this.urls.absolute(sitePath));
  }
}

function document(root: string, entries: string[]): string {
  return `${XML_DECLARATION}<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join('\n')}\n</${root}>\n`;
}
