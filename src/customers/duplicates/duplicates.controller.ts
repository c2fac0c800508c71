import { Body, Controller, Get, Post, Query, Render } from '@nestjs/common';
import type { Page } from '../../platform/database/index.js';
import {
  bind,
  FormView,
  foundPage,
  PageQuery,
  type Success,
  SuccessView,
} from '../../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../../platform/http/index.js';
import { type DuplicatePair, DuplicatesService } from './duplicates.service.js';
import { MERGED_FIELDS, MERGED_NAMES, type MergedField, MergeForm } from './merge.form.js';
import { MergeQuery } from './merge.query.js';

interface DuplicatesView {
  pairs: Page<Partial<DuplicatePair>>;
}

interface MergeView extends DuplicatePair {
  rows: { name: MergedField; label: string; sides: Record<keyof DuplicatePair, string>; isChoice: boolean }[];
}

@Controller('customer')
@Allow('editor')
export class DuplicatesController {
  constructor(private readonly duplicates: DuplicatesService) {}

  @Get('duplicates')
  @Render('customers/duplicates')
  async list(@Query() { page }: PageQuery): Promise<DuplicatesView> {
    return { pairs: foundPage(await this.duplicates.list(page)) };
  }

  @Get('merge')
  @Render('customers/merge')
  async form(@Query() query: MergeQuery): Promise<MergeView> {
    const { keep, other } = await this.duplicates.pair(query);
    const rows = MERGED_NAMES.map((name) => ({
      name,
      label: MERGED_FIELDS[name],
      sides: { keep: keep[name], other: other[name] },
      isChoice: Boolean(keep[name] && other[name]) && keep[name] !== other[name],
    }));
    return { keep, other, rows: rows.filter(({ sides }) => sides.keep || sides.other) };
  }

  @Post('merge')
  @FormView<DuplicatesController>('customers/merge', {
    locals: (page, { query }) => page.form(bind(MergeQuery, query)),
  })
  @SuccessView('/customer', 'notice.customersMerged')
  async merge(
    @Query() query: MergeQuery,
    @Body() choices: MergeForm,
    @SignedIn() user: User,
  ): Promise<Success> {
    return { url: `/customer/${await this.duplicates.merge(query, choices, user)}` };
  }
}
