import { Controller, Get, Query } from '@nestjs/common';
import { Allow, type Link, SignedIn, Urls, type User } from '../../platform/http/index.js';
import { pathOf } from '../article.js';
import { SearchQuery } from '../search/search.query.js';
import { StaffListsRepository } from './staff-lists.repository.js';

const AS_MANY_AS_FIT = { page: 1, perPage: 8 };

/** What the editor's script offers while someone types. */
@Controller('admin/suggestions')
@Allow('author')
export class SuggestionsController {
  constructor(
    private readonly staffLists: StaffListsRepository,
    private readonly urls: Urls,
  ) {}

  @Get('tags')
  tags(@Query() { q }: SearchQuery): Promise<string[]> {
    return this.staffLists.tagsStartingWith(q, AS_MANY_AS_FIT.perPage);
  }

  @Get('articles')
  async articles(@Query() { q }: SearchQuery, @SignedIn() user: User): Promise<Link[]> {
    const { items } = await this.staffLists.list({ q, state: 'published' }, user, AS_MANY_AS_FIT);
    return items.map((article) => ({ title: article.title, path: this.urls.path(pathOf(article)) }));
  }
}
