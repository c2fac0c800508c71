import { Global, Module } from '@nestjs/common';
import { SiteOutline } from '../platform/http/index.js';
import { ArticlesApiController } from './api/articles-api.controller.js';
import { ArticleImageUses } from './article-image-uses.js';
import { RevisionsController } from './history/revisions.controller.js';
import { RevisionsRepository } from './history/revisions.repository.js';
import { ArticleListController } from './list/article-list.controller.js';
import { StaffListsRepository } from './list/staff-lists.repository.js';
import { ArticlePage } from './reading/article-page.js';
import { ArticleSections } from './reading/article-sections.js';
import { ArticleController } from './reading/article.controller.js';
import { ListsController } from './reading/lists.controller.js';
import { PublicListsRepository } from './reading/public-lists.repository.js';
import { ReadingService } from './reading/reading.service.js';
import { RobotsController } from './reading/robots.controller.js';
import { SiteOutlineService } from './reading/site-outline.service.js';
import { SearchController } from './search/search.controller.js';
import { SearchRepository } from './search/search.repository.js';
import { AddressesRepository } from './storage/addresses.repository.js';
import { ArticleImagesRepository } from './storage/article-images.repository.js';
import { ArticleStore } from './storage/article-store.js';
import { ArticlesRepository } from './storage/articles.repository.js';
import { ArticleFormReader } from './writing/article-form-reader.js';
import { BinController } from './writing/bin.controller.js';
import { DateExists } from './writing/date-exists.js';
import { EditController } from './writing/edit.controller.js';
import { EditorsDecisions } from './writing/editors-decisions.js';
import { FitContent } from './writing/fit-content.js';
import { HoldsRepository } from './writing/holds.repository.js';
import { PostController } from './writing/post.controller.js';
import { PreviewController } from './writing/preview.controller.js';
import { SlugIsFree } from './writing/slug-is-free.js';
import { WritingService } from './writing/writing.service.js';
import { ArticleXmlController } from './xml/article-xml.controller.js';
import { FeedsController } from './xml/feeds.controller.js';
import { SitemapController } from './xml/sitemap.controller.js';
import { SitemapRepository } from './xml/sitemap.repository.js';

const SHARED = [
  AddressesRepository,
  ArticlePage,
  ArticleSections,
  ArticlesRepository,
  ArticleStore,
  StaffListsRepository,
  ReadingService,
  WritingService,
];

// Global, because the layout of every page asks it for the navigation.
@Global()
@Module({
  controllers: [
    ListsController,
    ArticleController,
    SearchController,
    ArticleXmlController,
    FeedsController,
    SitemapController,
    RobotsController,
    PostController,
    EditController,
    PreviewController,
    BinController,
    RevisionsController,
    ArticleListController,
    ArticlesApiController,
  ],
  providers: [
    ...SHARED,
    ArticleFormReader,
    ArticleImagesRepository,
    ArticleImageUses,
    DateExists,
    EditorsDecisions,
    FitContent,
    HoldsRepository,
    SlugIsFree,
    PublicListsRepository,
    RevisionsRepository,
    SearchRepository,
    SitemapRepository,
    SiteOutlineService,
    { provide: SiteOutline, useExisting: SiteOutlineService },
  ],
  exports: [...SHARED, SiteOutline],
})
export class ArticlesModule {}
