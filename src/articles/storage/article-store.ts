import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Database, newId } from '../../platform/database/index.js';
import { imageIdIn, Urls } from '../../platform/http/index.js';
import { Jobs } from '../../platform/jobs/index.js';
import { type Article, type ArticleFields, fieldsOf, isPublic, pathOf } from '../article.js';
import type { PreparedContent } from '../content/prepare-content.js';
import { plainText } from '../content/stored-html.js';
import { RevisionsRepository } from '../history/revisions.repository.js';
import { SearchRepository } from '../search/search.repository.js';
import { labelSlug, slugify } from '../slugs.js';
import { AddressesRepository } from './addresses.repository.js';
import { ArticlesRepository } from './articles.repository.js';

/** Where a new article comes from. */
export interface Origin {
  savedBy: string;
  ownerId?: string;
  id?: string;
  source?: string;
  oldAddresses?: string[];
}

type Derived = Omit<Article, 'serial' | 'id' | 'slug' | 'ownerId' | 'version' | 'savedBy' | 'source'>;

export interface PreparedArticle {
  derived: Derived;
  text: string;
  imageIds: string[];
}

/** The one way in which articles are written: with their revision, addresses and search terms, or not at all. */
@Injectable()
export class ArticleStore {
  constructor(
    private readonly articles: ArticlesRepository,
    private readonly addresses: AddressesRepository,
    private readonly revisions: RevisionsRepository,
    private readonly search: SearchRepository,

    private readonly database: Database,
    private readonly urls: Urls,
    private readonly jobs: Jobs,
  ) {}

  /** Runs `work` while no one else changes an article or a comment. Cached pages are dropped afterwards. */
  changing<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.database.exclusively('articles', () => {
      this.database.changed();
      return work();
    });
  }

  add(
    fields: ArticleFields,
    { savedBy, ownerId, id = newId(), source, oldAddresses = [] }: Origin,
    { derived, text, imageIds }: PreparedArticle,
  ): Promise<Article> {
    return this.changing(async () => {
      const serial = await this.articles.nextSerial();
      const slug = await this.freeSlug(fields, id);
      const article = {
        ...derived,
        serial,
        id,
        slug,
        version: 1,
        savedBy,
        ownerId: ownerId ?? null,
        source: source ?? null,
      };
      await this.articles.insert(article, imageIds);
      await this.addresses.remember(id, oldAddresses);
      await this.search.add(article, text);
      return article;
    });
  }

  /** A save that changes nothing leaves no trace. */
  replace(
    before: Article,
    fields: ArticleFields,
    { derived, text, imageIds }: PreparedArticle,
    savedBy: string,
  ): Promise<Article> {
    return this.changing(async () => {
      const slug = fields.slug === before.slug ? before.slug : await this.freeSlug(fields, before.id);
      const article = { ...before, ...derived, slug, version: before.version + 1, savedBy };
      if (isDeepStrictEqual(fieldsOf(article), fieldsOf(before))) return before;
      await this.revisions.keep(before);
      await this.articles.update(article, imageIds);
      if (pathOf(article) !== pathOf(before)) await this.addresses.remember(article.id, [pathOf(before)]);
      await this.search.remove(article);
      await this.search.add(article, text);
      if (isPublic(before) && !isPublic(article)) {
        await this.jobs.emit('articleWithdrawn', { articleId: article.id });
      }
      return article;
    });
  }

  moveToBin(article: Article): Promise<void> {
    return this.changing(async () => {
      await this.articles.setListing(article.serial, 'bin');
      if (isPublic(article)) await this.jobs.emit('articleWithdrawn', { articleId: article.id });
    });
  }

  takeFromBin(article: Article): Promise<void> {
    return this.changing(() => this.articles.setListing(article.serial, listingOf(article)));
  }

  destroy(article: Article): Promise<void> {
    return this.changing(async () => {
      await this.articles.remove(article.serial);
      await this.search.remove(article);
      await this.jobs.emit('articleDestroyed', { articleId: article.id });
    });
  }

  /** Fills the search index, which a backup does not hold. */
  async indexAll(): Promise<void> {
    for await (const batch of this.articles.all()) {
      for (const article of batch) await this.search.add(article, plainText(article.content));
      await this.database.flush();
    }
  }

  /** Everything about an article that follows from its fields, and from their content once it is prepared. */
  derive(
    { slug, date, ...fields }: ArticleFields,
    { text, imageIds, ...prepared }: PreparedContent,
  ): PreparedArticle {
    const cover = this.urls.stored(fields.cover);
    const coverId = imageIdIn(cover);
    const derived = {
      ...fields,
      ...prepared,
      cover,
      listing: listingOf(fields),
      date: date ?? Date.now(),
      isDated: Number(date !== undefined || fields.status === 'published'),
      authorSlug: labelSlug(fields.author),
      updatedAt: Date.now(),
    };
    return { derived, text, imageIds: coverId ? [...imageIds, coverId] : imageIds };
  }

  private async freeSlug({ slug, title, kind }: ArticleFields, id: string): Promise<string> {
    const base = slug || slugify(title) || kind;
    // The last candidate is free for sure, so thousands of equal titles cost no more than twenty.
    const numbered = Array.from({ length: 19 }, (_, index) => `${base}-${index + 2}`);
    for (const candidates of [[base], numbered]) {
      const holders = await this.addresses.holdersOf(candidates);
      const free = candidates.find((candidate) => (holders.get(candidate) ?? id) === id);
      if (free) return free;
    }
    return `${base}-${newId().slice(-10)}`;
  }
}

function listingOf({ status, kind }: Pick<Article, 'status' | 'kind'>): Article['listing'] {
  return status === 'draft' ? 'draft' : kind;
}
