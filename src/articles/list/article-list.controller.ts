import { Controller, Get, Query, Render } from '@nestjs/common';
import { mapPage, type Page } from '../../platform/database/index.js';
import { foundPage } from '../../platform/forms/index.js';
import { Allow, hasRole, SignedIn, type User } from '../../platform/http/index.js';
import { mayEdit, pathOf, type State, stateOf, STATES } from '../article.js';
import { PendingChangesRepository } from '../pending/pending-changes.repository.js';
import { HoldsRepository } from '../writing/decisions/holds.repository.js';
import { ArticleQuery } from './article.query.js';
import { StaffListsRepository, type StaffTeaser } from './staff-lists.repository.js';

interface ArticleListView {
  query: ArticleQuery;
  articles: Page<
    StaffTeaser & { path: string; state: State; mayEdit: boolean; isKeptInBin: boolean; hasPending: boolean }
  >;
  states: (State | '')[];
}

@Controller('admin/articles')
@Allow('author')
export class ArticleListController {
  constructor(
    private readonly staffLists: StaffListsRepository,
    private readonly holds: HoldsRepository,
    private readonly pending: PendingChangesRepository,
  ) {}

  @Get()
  @Render('articles/list')
  async list(@Query() query: ArticleQuery, @SignedIn() user: User): Promise<ArticleListView> {
    const teasers = foundPage(await this.staffLists.list(query, user, { page: query.page, perPage: 50 }));
    const keptInBin = hasRole(user, 'editor') ? [] : await this.holds.among(teasers.items, 'bin');
    const withChanges = await this.pending.among(teasers.items.map(({ id }) => id));
    const articles = mapPage(teasers, (teaser) => ({
      ...teaser,
      path: pathOf(teaser),
      state: stateOf(teaser),
      mayEdit: mayEdit(user, teaser),
      isKeptInBin: keptInBin.includes(teaser.serial),
      hasPending: mayEdit(user, teaser) && withChanges.includes(teaser.id),
    }));
    return { query, articles, states: ['', ...STATES] };
  }
}
