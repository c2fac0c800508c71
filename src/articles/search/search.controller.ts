import { Controller, Get, Query, Render } from '@nestjs/common';
import { Cached } from '../../platform/cache/index.js';
import { mapPage } from '../../platform/database/index.js';
import { foundPage } from '../../platform/forms/index.js';
import { Allow, NotFound } from '../../platform/http/index.js';
import { pathOf } from '../article.js';
import { plainText } from '../content/stored-html.js';
import { PER_PAGE } from '../reading/reading.service.js';
import { Highlighter } from './highlighter.js';
import { SearchQuery } from './search.query.js';
import { type Hit, SearchRepository } from './search.repository.js';
import { soughtIn } from './terms.js';

const LAST_PAGE = 250;

@Controller('search')
@Allow('anyone')
@Cached()
export class SearchController {
  constructor(private readonly search: SearchRepository) {}

  @Get()
  @Render('articles/search')
  async show(@Query() { q, page }: SearchQuery): Promise<object> {
    const terms = soughtIn(q);
    if (terms.length === 0) return { q };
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

function asResult(hit: Hit, highlighter: Highlighter): object {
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
