import { Injectable } from '@nestjs/common';
import {
  addressOf,
  type Article,
  ArticlesRepository,
  ArticleStore,
  cleanHtml,
  MAX_CONTENT_BYTES,
  MAX_SUMMARY_LENGTH,
  pathOf,
  type Prepared,
  serialize,
  slugify,
  UnfitMarkup,
} from '../../articles/index.js';
import { CommentsRepository } from '../../comments/index.js';
import { MediaService } from '../../media/index.js';
import { fitsInList, hashToken, itemsOf, MAX_LINE_LENGTH, MAX_TAGS, Routes } from '../../web/index.js';
import { inBatches } from '../importing/in-batches.js';
import type { ImportOptions, Report } from '../importing/report.js';
import { shortened } from '../importing/shortened.js';
import type { ArticleSource } from '../importing/sources.js';
import type { IncomingArticle } from './incoming-article.js';
import { OldImages } from './old-images.js';
import { threaded } from './threaded.js';

const SUMMARY_FROM_TEXT = 200;

@Injectable()
export class ArticleImporter {
  constructor(
    private readonly store: ArticleStore,
    private readonly articles: ArticlesRepository,
    private readonly comments: CommentsRepository,
    private readonly media: MediaService,
    private readonly routes: Routes,
  ) {}

  async run(source: ArticleSource, options: ImportOptions, report: Report): Promise<void> {
    const images = new OldImages(this.media, options, report);
    const seen = new Set<string>();
    let done = 0;
    for await (const batch of inBatches(source.articles(), 250, ({ content }) => content.length)) {
      const known = await this.articles.knownAmong(batch.map(keyOf));
      const ready: [IncomingArticle, Prepared][] = [];
      for (const incoming of batch) {
        const key = keyOf(incoming);
        const isKnown = known.has(key) || seen.has(hashToken(key));
        if (incoming.skipped || isKnown) {
          report.skip(
            placeOf(incoming),
            incoming.skipped?.key ?? 'import.alreadyThere',
            incoming.skipped?.values,
          );
          continue;
        }
        seen.add(hashToken(key));
        const prepared = await this.prepare(incoming, images, report);
        if (prepared) ready.push([incoming, prepared]);
      }
      if (options.isDryRun) for (const [incoming] of ready) this.count(incoming, incoming, report);
      else await this.write(ready, options, report);
      await report.progress((done += batch.length) / source.total);
    }
    if (images.leftBehind > 0) report.mention('import.imagesLeft', { count: images.leftBehind });
  }

  /** The slow part, done while no lock is held. */
  private async prepare(
    incoming: IncomingArticle,
    images: OldImages,
    report: Report,
  ): Promise<Prepared | undefined> {
    const { id, source, oldAddresses, comments, warnings, skipped, ...given } = incoming;
    try {
      // Our own content has grown by its escapes, up to five bytes for one.
      if (Buffer.byteLength(given.content) > MAX_CONTENT_BYTES * (id ? 5 : 1))
        throw new UnfitMarkup({ key: 'article.contentTooLong' });
      const fields = {
        ...given,
        title: shortened(given.title, MAX_LINE_LENGTH),
        author: shortened(given.author, MAX_LINE_LENGTH),
        summary: shortened(given.summary, MAX_SUMMARY_LENGTH),
        tags: itemsOf(given.tags).filter(fitsInList).slice(0, MAX_TAGS),
        cover: /^(https?:\/\/|\/)/i.test(given.cover) ? await images.bring(given.cover) : '',
        content: /<img/i.test(given.content)
          ? await images.bringAllIn(serialize(cleanHtml(given.content)))
          : given.content,
      };
      const isCut =
        fields.title !== given.title ||
        fields.author !== given.author ||
        fields.summary !== given.summary ||
        fields.tags.length < itemsOf(given.tags).length;
      if (isCut) warnings.push({ key: 'import.shortened' });
      const prepared = await this.store.derive(fields);
      // Our own drafts may have no summary on purpose.
      if (!id || given.status !== 'draft')
        prepared.derived.summary ||= shortened(
          prepared.text.slice(0, 5000).replace(/\s+/g, ' ').trim(),
          SUMMARY_FROM_TEXT,
        );
      return prepared;
    } catch (error) {
      if (!(error instanceof UnfitMarkup)) throw error;
      report.skip(placeOf(incoming), error.reason.key, error.reason.values);
      return undefined;
    }
  }

  private async write(
    ready: [IncomingArticle, Prepared][],
    { fileName }: ImportOptions,
    report: Report,
  ): Promise<void> {
    if (ready.length === 0) return;
    await this.store.changing(async () => {
      // Another import of the same file may be running.
      const known = await this.articles.knownAmong(ready.map(([incoming]) => keyOf(incoming)));
      for (const [incoming, prepared] of ready) {
        if (known.has(keyOf(incoming))) {
          report.skip(placeOf(incoming), 'import.alreadyThere');
          continue;
        }
        const { id, oldAddresses } = incoming;
        const slug = /^[\p{L}\p{N}\p{M}_-]{1,200}$/u.test(incoming.slug)
          ? incoming.slug.toLowerCase()
          : slugify(incoming.slug);
        const article = await this.store.add(
          { ...incoming, slug },
          { id, oldAddresses, savedBy: fileName, source: id ? undefined : keyOf(incoming) },
          prepared,
        );
        await this.comments.insert(threaded(incoming, article));
        if (slug && article.slug !== slug)
          incoming.warnings.push({ key: 'import.slugTaken', values: { slug: article.slug } });
        this.count(incoming, article, report);
      }
    });
  }

  private count(incoming: IncomingArticle, stored: Pick<Article, 'kind' | 'slug'>, report: Report): void {
    report.counts.added++;
    report.counts.comments += incoming.comments.length;
    report.show([
      shortened(incoming.title, 100),
      shortened(incoming.author, 100),
      shortened(incoming.tags.join(', '), 100),
    ]);
    for (const { key, values } of incoming.warnings) report.warn(placeOf(incoming), key, values);
    for (const address of new Set(incoming.oldAddresses.map(addressOf))) {
      // An address among the articles' own redirects as long as no article has it.
      const isOurs =
        !/^\/(\?|$|articles\/|pages\/)/.test(address) && this.routes.methodsAt(address).includes('GET');
      if (isOurs) report.warn(placeOf(incoming), 'import.addressIsOurs', { address, path: pathOf(stored) });
    }
  }
}

function keyOf({ id, source }: IncomingArticle): string {
  return id ?? hashToken(source);
}

function placeOf({ title, slug, source }: IncomingArticle): string {
  return shortened(title || slug || source, 80);
}
