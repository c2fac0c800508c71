import { Controller, Get, Query, Render } from '@nestjs/common';
import { mapPage } from '../../platform/database/index.js';
import { present } from '../../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../../platform/http/index.js';
import { mayEdit, pathOf, stateOf, STATES } from '../article.js';
import { DeskQuery } from './desk.query.js';
import { DeskRepository } from './desk.repository.js';

@Controller('admin/articles')
@Allow('author')
export class DeskController {
  constructor(private readonly desk: DeskRepository) {}

  @Get()
  @Render('articles/desk')
  async list(@Query() query: DeskQuery, @SignedIn() user: User): Promise<object> {
    const teasers = present(await this.desk.list(query, user, { page: query.page, perPage: 50 }));
    const articles = mapPage(teasers, (teaser) => ({
      ...teaser,
      path: pathOf(teaser),
      state: stateOf(teaser),
      mayEdit: mayEdit(user, teaser),
    }));
    return { query, articles, states: ['', ...STATES] };
  }
}
