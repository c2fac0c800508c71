import { Body, Controller, Get, Post, Query, Render } from '@nestjs/common';
import {
  bind,
  FormView,
  foundPage,
  PageQuery,
  type Success,
  SuccessView,
} from '../../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../../platform/http/index.js';
import { DuplicatesService } from './duplicates.service.js';
import { MERGED_FIELDS, type MergedField, MergeForm } from './merge.form.js';
import { MergeQuery } from './merge.query.js';

@Controller('customer')
@Allow('editor')
export class DuplicatesController {
  constructor(private readonly duplicates: DuplicatesService) {}

  @Get('duplicates')
  @Render('customers/duplicates')
  async list(@Query() { page }: PageQuery): Promise<object> {
    return { pairs: foundPage(await this.duplicates.list(page)) };
  }

  @Get('merge')
  @Render('customers/merge')
  async form(@Query() query: MergeQuery): Promise<object> {
    const { keep, other } = await this.duplicates.pair(query);
    const rows = Object.entries(MERGED_FIELDS).map(([name, label]) => {
      const kept = keep[name as MergedField];
      const offered = other[name as MergedField];
      return {
        name,
        label,
        sides: { keep: kept, other: offered },
        isChoice: kept && offered && kept !== offered,
      };
    });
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
