import { Body, Controller, Get, Post, Query, Render } from '@nestjs/common';
import type { Page } from '../../platform/database/index.js';
import { bind, FormView, foundPage, type Success, SuccessView } from '../../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../../platform/http/index.js';
import { type Customer, NEWSLETTER_STATES } from '../customer.js';
import { CustomersService } from '../customers.service.js';
import { CustomerListsRepository } from './customer-lists.repository.js';
import { CustomerQuery } from './customer.query.js';
import { SelectionForm } from './selection.form.js';

interface CustomerListView {
  query: CustomerQuery;
  sort: CustomerQuery['sort'];
  customers: Page<Customer>;
  tags: string[];
  states: typeof NEWSLETTER_STATES;
}

@Controller('customer')
@Allow('editor')
export class CustomerListController {
  constructor(
    private readonly customers: CustomersService,
    private readonly lists: CustomerListsRepository,
  ) {}

  @Get()
  @Render('customers/list')
  async list(@Query() query: CustomerQuery): Promise<CustomerListView> {
    const customers = foundPage(await this.customers.search(query));
    const sort = query.sort || (customers.total === undefined ? 'added' : 'name');
    return { query, sort, customers, tags: await this.lists.tagNames(), states: NEWSLETTER_STATES };
  }

  @Post()
  @FormView<CustomerListController>('customers/list', {
    locals: (page, { query }) => page.list(bind(CustomerQuery, query)),
  })
  @SuccessView()
  async applyToMany(
    @Body() form: SelectionForm,
    @Query() { q, tag, newsletter }: CustomerQuery,
    @SignedIn() user: User,
  ): Promise<Success> {
    const filter = new URLSearchParams(Object.entries({ q, tag, newsletter }).filter(([, value]) => value));
    return {
      count: await this.customers.applyToMany(form, user),
      notice: form.action === 'delete' ? 'notice.customersDeleted' : 'notice.customersTagged',
      url: filter.size > 0 ? `/customer?${filter.toString()}` : '/customer',
    };
  }
}
