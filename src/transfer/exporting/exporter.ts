import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import {
  AddressesRepository,
  type Article,
  articleJson,
  ArticlePage,
  ArticlesRepository,
  articleXml,
  mapAddresses,
} from '../../articles/index.js';
import { type Comment, commentJson, CommentsRepository } from '../../comments/index.js';
import { type CustomerFilter, CustomerListsRepository } from '../../customers/index.js';
import { MediaService } from '../../media/index.js';
import { SettingsService } from '../../settings/index.js';
import { element, ownImage, Urls, XML_DECLARATION } from '../../web/index.js';
import { CUSTOMER_FORMATS } from './customer-formats.js';
import { type Chunks, jsonArray, type NamedFile } from './streams.js';
import { wxrOf } from './wxr.writer.js';

export const ARTICLE_FORMATS = ['json', 'xml', 'wxr'] as const;

export interface Exported {
  article: Article;
  comments: Comment[];
  oldAddresses: string[];
}

/** Streams exports, a batch at a time. Articles in the bin are left out. */
@Injectable()
export class Exporter {
  constructor(
    private readonly stored: ArticlesRepository,
    private readonly addresses: AddressesRepository,
    private readonly comments: CommentsRepository,
    private readonly lists: CustomerListsRepository,
    private readonly media: MediaService,
    private readonly page: ArticlePage,
    private readonly settings: SettingsService,
    private readonly urls: Urls,
  ) {}

  customers(format: keyof typeof CUSTOMER_FORMATS, filter: CustomerFilter = {}): Chunks {
    return CUSTOMER_FORMATS[format].write(this.lists.all(filter));
  }

  async *articles(format: (typeof ARTICLE_FORMATS)[number]): Chunks {
    if (format === 'json') {
      yield* jsonArray(this.batches(), (batch) =>
        batch.map(({ article, comments }) => ({
          ...articleJson(article, this.urls),
          comments: comments.map(commentJson),
        })),
      );
    } else if (format === 'wxr') {
      yield* wxrOf(this.batches(), await this.settings.get(), this.page, this.urls);
    } else {
      yield `${XML_DECLARATION}<articles>\n`;
      for await (const batch of this.batches()) yield batch.map(xmlOf).join('');
      yield '</articles>\n';
    }
  }

  /** One XML file for each article, and the images that they show in `media/`. */
  async *articleFolder(): AsyncGenerator<NamedFile> {
    const written = new Set<string>();
    for await (const batch of this.batches()) {
      for (const exported of batch) {
        const { serial, slug, cover, content } = exported.article;
        yield {
          name: `${String(serial).padStart(6, '0')}-${[...slug].slice(0, 50).join('')}.xml`,
          content: XML_DECLARATION + xmlOf(exported),
        };
        const urls = [cover];
        mapAddresses(content, (url) => (urls.push(url), url));
        for (const path of urls) {
          const bytes =
            ownImage(path) && !written.has(path) && written.add(path) && (await this.media.fileAt(path));
          if (bytes) yield { name: path.slice(1), content: bytes };
        }
      }
    }
  }

  private async *batches(): AsyncGenerator<Exported[]> {
    for await (const articles of this.stored.all()) {
      const ids = articles.map(({ id }) => id);
      const [comments, addresses] = [await this.comments.allUnder(ids), await this.addresses.formerOf(ids)];
      yield articles
        .filter(({ shelf }) => shelf !== 'bin')
        .map((article) => ({
          article,
          comments: comments.filter(({ articleId }) => articleId === article.id),
          oldAddresses: addresses
            .filter(({ articleId }) => articleId === article.id)
            .map(({ address }) => address),
        }));
      await yieldToRequests();
    }
  }
}

function xmlOf({ article, comments, oldAddresses }: Exported): string {
  const commentXml = (each: Comment): string => {
    const { articleId, comment, ...fields } = commentJson(each);
    const elements = Object.entries({ ...fields, text: comment }).map(([name, value]) =>
      value === null ? '' : element(name, String(value)),
    );
    return `\n    <comment>${elements.join('')}</comment>`;
  };
  const lists = {
    oldAddresses: oldAddresses.map((address) => element('address', address)),
    comments: comments.map(commentXml),
  };
  return articleXml(
    article,
    Object.entries(lists).flatMap(([name, items]) =>
      items.length > 0 ? `<${name}>${items.join('')}</${name}>` : [],
    ),
  );
}
