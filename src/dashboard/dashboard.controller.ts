import { Controller, Get, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { DateTime } from 'luxon';
import { StaffListsRepository, type Teaser } from '../articles/index.js';
import { type Comment, CommentsRepository } from '../comments/index.js';
import { HistoryRepository } from '../customers/index.js';
import { type Send, SendsRepository } from '../newsletter/index.js';
import type { Page } from '../platform/database/index.js';
import { Allow, hasRole } from '../platform/http/index.js';
import { barChart, type Chart } from './chart.js';

interface DashboardView {
  drafts: Page<Teaser>;
  scheduled: Page<Teaser>;
  articles: Chart;
  /** These three are for editors. */
  held: Page<Comment & { title: string }> | undefined;
  sends: Send[] | undefined;
  subscribers: Chart | undefined;
}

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
  async show(@Req() { user, visit }: Request): Promise<DashboardView> {
    const thisMonth = DateTime.now().setZone(visit.site.timeZone).startOf('month');
    const months = Array.from({ length: 12 }, (_, index) =>
      thisMonth.minus({ months: 11 - index }).toMillis(),
    );
    const bounds = [...months, Date.now() + 1];
    const isEditor = hasRole(user, 'editor');
    return {
      drafts: await this.staffLists.list({ state: 'draft' }, user!, FIRST_FEW),
      scheduled: await this.staffLists.list({ state: 'scheduled' }, user!, FIRST_FEW),
      articles: barChart(months, await this.staffLists.publishedBetween(bounds)),
      held: isEditor ? await this.comments.list({ status: 'pending' }, FIRST_FEW) : undefined,
      sends: isEditor ? await this.sends.withStatus('running', 'paused') : undefined,
      subscribers: isEditor ? barChart(months, await this.history.subscribersAt(bounds.slice(1))) : undefined,
    };
  }
}
