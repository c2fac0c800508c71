import { Injectable } from '@nestjs/common';
import { asJpeg, ownImage, type Site, Urls } from '../../platform/http/index.js';
import { isoDate } from '../../platform/i18n/index.js';
import type { PageMeta } from '../../platform/views/index.js';
import { type Article, lastChangeOf, pathOf } from '../article.js';
import { mapAddresses } from '../content/stored-html.js';
import { labelSlug } from '../slugs.js';
import type { ArticleBody, ShownArticle } from './article.view.js';

/** Makes a stored article ready to be shown. */
@Injectable()
export class ArticlePage {
  constructor(private readonly urls: Urls) {}

  localsFor(article: ShownArticle, site: Site): ArticleBody {
    return {
      article,
      path: pathOf(article),
      html: this.onThisSite(article.html ?? article.content),
      tags: article.tags.map((name) => ({ name, slug: labelSlug(name) })),
      meta: this.metaOf(article, site),
    };
  }

  /** Stored HTML, with the site's own images below the path of `BASE_URL`. */
  onThisSite(html: string): string {
    return this.urls.path('') ? mapAddresses(html, (url) => this.urls.resource(url)) : html;
  }

  /** The content with absolute addresses, for feeds and mail. */
  elsewhere(article: Article, convert = (url: string): string => url): string {
    return mapAddresses(article.content, (url) => this.urls.resolved(convert(url), pathOf(article)));
  }

  /** The content for another site to take over, which can then fetch the images from this one. */
  withAbsoluteImages({ content }: Article): string {
    return mapAddresses(content, (url) => (ownImage(url) ? this.urls.absolute(url) : url));
  }

  private metaOf(article: ShownArticle, site: Site): PageMeta {
    const url = this.urls.absolute(pathOf(article));
    const image = article.cover ? this.urls.resolved(asJpeg(article.cover)) : undefined;
    const facts = {
      '@context': 'https://schema.org',
      '@type': article.kind === 'page' ? 'WebPage' : 'NewsArticle',
      headline: article.title,
      description: article.summary,
      datePublished: isoDate(article.date),
      dateModified: isoDate(lastChangeOf(article)),
      author: { '@type': 'Person', name: article.author },
      publisher: { '@type': 'Organization', name: site.name },
      mainEntityOfPage: url,
      image,
    };
    // Inside a script element nothing is escaped, and only "<" could end it.
    const jsonLd = JSON.stringify(facts).replaceAll('<', '\\u003c');
    return { url, image, description: article.summary, published: facts.datePublished, jsonLd };
  }
}
