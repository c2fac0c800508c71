import { Body, Controller, Get, Param, Post, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { FormView, isStale, type Success, SuccessView } from '../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../platform/http/index.js';
import { PLAIN_FIELDS } from './customer-fields.js';
import { CustomerForm } from './customer.form.js';
import type { Customer, CustomerDetails } from './customer.js';
import { CustomersService } from './customers.service.js';
import { type CustomerEvent, HistoryRepository } from './storage/history.repository.js';

interface CustomerFormView {
  customer: Customer | undefined;
  values: Partial<CustomerDetails>;
  /** Someone else has saved since the form was filled. */
  conflict: boolean;
  plainFields: typeof PLAIN_FIELDS;
}

interface CustomerView {
  customer: Customer;
  history: CustomerEvent[];
  plainFields: typeof PLAIN_FIELDS;
}

@Controller('customer')
@Allow('editor')
export class CustomersController {
  constructor(
    private readonly customers: CustomersService,
    private readonly history: HistoryRepository,
  ) {}

  @Get('create')
  @Render('customers/create')
  createForm(): CustomerFormView {
    return {
      customer: undefined,
      values: { newsletter: 'none' },
      conflict: false,
      plainFields: PLAIN_FIELDS,
    };
  }

  @Post('create')
  @FormView<CustomersController>('customers/create', {
    locals: (page) => ({ ...page.createForm(), values: {} }),
  })
  @SuccessView('/customer', 'notice.customerAdded')
  async create(@Body() form: CustomerForm, @SignedIn() user: User): Promise<Success> {
    return outcomeOf(form, await this.customers.add(form, user));
  }

  @Get(':id')
  @Render('customers/show')
  async show(@Param('id') id: string): Promise<CustomerView> {
    const customer = await this.customers.get(id);
    return { customer, history: await this.history.of(customer), plainFields: PLAIN_FIELDS };
  }

  @Get(':id/edit')
  @Render('customers/edit')
  async editForm(@Param('id') id: string, @Req() { visit }: Request): Promise<CustomerFormView> {
    const customer = await this.customers.get(id);
    return { customer, values: customer, conflict: isStale(visit, customer), plainFields: PLAIN_FIELDS };
  }

  @Post(':id/edit')
  @FormView<CustomersController>('customers/edit', {
    locals: (page, request) => page.editForm(request.params.id, request),
  })
  @SuccessView('/customer/:id', 'notice.customerSaved')
  async edit(@Param('id') id: string, @Body() form: CustomerForm, @SignedIn() user: User): Promise<Success> {
    return outcomeOf(form, await this.customers.change(id, form, user));
  }

  @Post(':id/delete')
  @SuccessView('/customer', 'notice.customersDeleted')
  remove(@Param('id') id: string): Promise<void> {
    return this.customers.remove(id);
  }
}

function outcomeOf(form: CustomerForm, saved: Customer): Success {
  return saved.newsletter === 'unsubscribed' && form.newsletter && form.newsletter !== 'unsubscribed'
    ? { notice: 'notice.optOutStands' }
    : {};
}
