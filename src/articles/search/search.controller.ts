import { Controller, Get, Query, Render } from '@nestjs/common';
import { Cached } from '../../platform/cache/index.js';
import { mapPage, type Page } from '../../platform/database/index.js';
import { foundPage } from '../../platform/forms/index.js';
import { Allow, NotFound } from '../../platform/http/index.js';
import { pathOf } from '../article.js';
import { plainText } from '../content/stored-html.js';
import { PER_PAGE } from '../reading/reading.service.js';
import { Highlighter, type Stretch } from './highlighter.js';
import { SearchQuery } from './search.query.js';
import { type Hit, SearchRepository } from './search.repository.js';
import { soughtIn } from './terms.js';

interface SearchView {
  q: string;
  results: Page<SearchResult> | undefined;
}

interface SearchResult extends Pick<Hit, 'title' | 'author' | 'date'> {
  path: string;
  heading: Stretch[];
  excerpt: Stretch[];
}

const LAST_PAGE = 250;

@Controller('search')
@Allow('anyone')
@Cached()
export class SearchController {
  constructor(private readonly search: SearchRepository) {}

  @Get()
  @Render('articles/search')
  async show(@Query() { q, page }: SearchQuery): Promise<SearchView> {
    const terms = soughtIn(q);
    if (terms.length === 0) return { q, results: undefined };
    if (page > LAST_PAGE) throw new NotFound();
    const hits = foundPage(await this.search.find(terms, { page, perPage: PER_PAGE }));
    const highlighter = new Highlighter(q);
    return {
      q,
      results: {
        ...mapPage(hits, (hit) => asResult(hit, highlighter)),
        hasMore: hits.hasMore && page < LAST_PAGE,
      },
    };
  }
}

function asResult(hit: Hit, highlighter: Highlighter): SearchResult {
  // The opening may end in the middle of a tag.
  const cut = hit.opening.lastIndexOf('<');
  const text = plainText(hit.opening.includes('>', cut) || cut < 0 ? hit.opening : hit.opening.slice(0, cut));
  const excerpt = highlighter.excerpt(text) ?? highlighter.mark(hit.summary);
  return {
    path: pathOf(hit),
    title: hit.title,
    author: hit.author,
    date: hit.date,
    heading: highlighter.mark(hit.title),
    excerpt,
  };
}
