import { Controller, Get } from '@nestjs/common';
import { Cached } from '../../platform/cache/index.js';
import { Allow, CurrentLanguage, CurrentSite, Urls, Xml } from '../../platform/http/index.js';
import type { Language } from '../../platform/i18n/index.js';
import { pathOf } from '../article.js';
import { ArticlePage } from '../reading/article-page.js';
import { ReadingService } from '../reading/reading.service.js';
import { atomOf } from './atom.writer.js';
import type { Feed } from './feed.js';
import { rssOf } from './rss.writer.js';

@Controller()
@Allow('anyone')
@Cached()
export class FeedsController {
  constructor(
    private readonly reading: ReadingService,
    private readonly page: ArticlePage,
    private readonly site: CurrentSite,
    private readonly urls: Urls,
  ) {}

  @Get('feed.xml')
  @Xml('application/rss+xml')
  async rss(@CurrentLanguage() language: Language): Promise<string> {
    return rssOf(await this.feedAt('/feed.xml', language));
  }

  @Get('atom.xml')
  @Xml('application/atom+xml')
  async atom(@CurrentLanguage() language: Language): Promise<string> {
    return atomOf(await this.feedAt('/atom.xml', language));
  }

  private async feedAt(sitePath: string, language: Language): Promise<Feed> {
    const { name, description } = await this.site.get();
    const { items } = await this.reading.latestInFull(1, language);
    const entries = items.map((article) => ({
      article,
      url: this.urls.absolute(pathOf(article)),
      html: this.page.elsewhere(article),
    }));
    return {
      name,
      description,
      homeUrl: this.urls.absolute('/'),
      url: this.urls.absolute(sitePath),
      entries,
    };
  }
}
