import { Controller, Get, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { DateTime } from 'luxon';
import { StaffListsRepository } from '../articles/index.js';
import { CommentsRepository } from '../comments/index.js';
import { HistoryRepository } from '../customers/index.js';
import { SendsRepository } from '../newsletter/index.js';
import { Allow, hasRole } from '../platform/http/index.js';
import { barChart } from './chart.js';

const FIRST_FEW = { page: 1, perPage: 5 };

@Controller('admin')
@Allow('author')
export class DashboardController {
  constructor(
    private readonly staffLists: StaffListsRepository,
    private readonly comments: CommentsRepository,
    private readonly sends: SendsRepository,
    private readonly history: HistoryRepository,
  ) {}

  @Get()
  @Render('dashboard/overview')
  async show(@Req() { user, visit }: Request): Promise<object> {
    const thisMonth = DateTime.now().setZone(visit.site.timeZone).startOf('month');
    const months = Array.from({ length: 12 }, (_, index) =>
      thisMonth.minus({ months: 11 - index }).toMillis(),
    );
    const bounds = [...months, Date.now() + 1];
    return {
      drafts: await this.staffLists.list({ state: 'draft' }, user!, FIRST_FEW),
      scheduled: await this.staffLists.list({ state: 'scheduled' }, user!, FIRST_FEW),
      articles: barChart(months, await this.staffLists.publishedBetween(bounds)),
      ...(hasRole(user, 'editor') && {
        held: await this.comments.list({ status: 'pending' }, FIRST_FEW),
        sends: await this.sends.withStatus('running', 'paused'),
        subscribers: barChart(months, await this.history.subscribersAt(bounds.slice(1))),
      }),
    };
  }
}
