import { Controller, Get, Query, Render } from '@nestjs/common';
import { mapPage } from '../../platform/database/index.js';
import { foundPage } from '../../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../../platform/http/index.js';
import { mayEdit, pathOf, stateOf, STATES } from '../article.js';
import { ArticleQuery } from './article.query.js';
import { StaffListsRepository } from './staff-lists.repository.js';

@Controller('admin/articles')
@Allow('author')
export class ArticleListController {
  constructor(private readonly staffLists: StaffListsRepository) {}

  @Get()
  @Render('articles/list')
  async list(@Query() query: ArticleQuery, @SignedIn() user: User): Promise<object> {
    const teasers = foundPage(await this.staffLists.list(query, user, { page: query.page, perPage: 50 }));
    const articles = mapPage(teasers, (teaser) => ({
      ...teaser,
      path: pathOf(teaser),
      state: stateOf(teaser),
      mayEdit: mayEdit(user, teaser),
    }));
    return { query, articles, states: ['', ...STATES] };
  }
}
