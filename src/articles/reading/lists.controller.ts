import { Controller, Get, Param, Query, Render } from '@nestjs/common';
import { Cached } from '../../platform/cache/index.js';
import type { Page } from '../../platform/database/index.js';
import { foundPage, PageQuery } from '../../platform/forms/index.js';
import { Allow, CurrentLanguage, NotFound, Urls } from '../../platform/http/index.js';
import type { Language } from '../../platform/i18n/index.js';
import type { PageMeta } from '../../platform/views/index.js';
import type { Teaser } from '../article.js';
import { HomeQuery } from './home.query.js';
import { ReadingService } from './reading.service.js';

interface HomeView {
  articles: Page<Teaser>;
  meta: PageMeta;
}

interface ArchiveView extends HomeView {
  of: 'tag' | 'author';
  name: string;
}

@Controller()
@Allow('anyone')
@Cached()
export class ListsController {
  constructor(
    private readonly reading: ReadingService,
    private readonly urls: Urls,
  ) {}

  @Get(['', 'home.htm'])
  @Render('articles/home')
  async home(
    @Query() { page, p, page_id }: HomeQuery,
    @CurrentLanguage() language: Language,
  ): Promise<HomeView> {
    // WordPress's short addresses. As for any unknown address, the error filter looks for where it has moved.
    if (/^\d+$/.test(p || page_id)) throw new NotFound();
    return {
      articles: foundPage(await this.reading.latest(page, { language })),
      meta: this.metaOf('/', page),
    };
  }

  @Get('tags/:slug')
  @Render('articles/archive')
  async tag(
    @Param('slug') slug: string,
    @Query() { page }: PageQuery,
    @CurrentLanguage() language: Language,
  ): Promise<ArchiveView> {
    return {
      of: 'tag',
      ...(await this.reading.tagged(slug, page, language)),
      meta: this.metaOf(`/tags/${encodeURIComponent(slug)}`, page),
    };
  }

  @Get('authors/:slug')
  @Render('articles/archive')
  async author(
    @Param('slug') slug: string,
    @Query() { page }: PageQuery,
    @CurrentLanguage() language: Language,
  ): Promise<ArchiveView> {
    return {
      of: 'author',
      ...(await this.reading.writtenBy(slug, page, language)),
      meta: this.metaOf(`/authors/${encodeURIComponent(slug)}`, page),
    };
  }

  private metaOf(path: string, page: number): PageMeta {
    return { url: this.urls.absolute(page > 1 ? `${path}?page=${page}` : path) };
  }
}
