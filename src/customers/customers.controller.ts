import { Body, Controller, Get, Header, Param, Post, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { isoDate } from '../i18n/index.js';
import { Allow, FormView, SignedIn, type Success, SuccessView, type User } from '../web/index.js';
import { customerJson } from './api/customer-json.js';
import type { Customer } from './customer.js';
import { CustomerForm } from './customer.form.js';
import { CustomersService } from './customers.service.js';
import { HistoryRepository } from './storage/history.repository.js';

@Controller('customer')
@Allow('editor')
export class CustomersController {
  constructor(
    private readonly customers: CustomersService,
    private readonly history: HistoryRepository,
  ) {}

  @Get('create')
  @Render('customers/create')
  createForm(): object {
    return { values: { newsletter: 'none' } };
  }

  @Post('create')
  @FormView('customers/create')
  @SuccessView('/customer', 'notice.customerAdded')
  async create(@Body() form: CustomerForm, @SignedIn() user: User): Promise<Success> {
    return outcomeOf(form, await this.customers.add(form, user));
  }

  @Get(':id')
  @Render('customers/show')
  async show(@Param('id') id: string): Promise<object> {
    const customer = await this.customers.get(id);
    return { customer, history: await this.history.of(customer) };
  }

  @Get(':id/data')
  @Header('Content-Disposition', 'attachment; filename="customer.json"')
  async download(@Param('id') id: string): Promise<object> {
    const customer = await this.customers.get(id);
    const history = (await this.history.of(customer)).map((event) => ({ ...event, at: isoDate(event.at) }));
    return { ...customerJson(customer), history };
  }

  @Get(':id/edit')
  @Render('customers/edit')
  async editForm(@Param('id') id: string, @Req() { visit: { typed } }: Request): Promise<object> {
    const customer = await this.customers.get(id);
    // Whenever a stale form comes back it shows both versions, so it can carry the current one from then on.
    return {
      customer,
      values: customer,
      conflict: typed?.version && typed.version !== String(customer.version),
    };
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
