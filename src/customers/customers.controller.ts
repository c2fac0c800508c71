import { Body, Controller, Get, Param, Post, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { FormView, isStale, type Success, SuccessView } from '../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../platform/http/index.js';
import { CustomerForm } from './customer.form.js';
import type { Customer } from './customer.js';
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

  @Get(':id/edit')
  @Render('customers/edit')
  async editForm(@Param('id') id: string, @Req() { visit }: Request): Promise<object> {
    const customer = await this.customers.get(id);
    return { customer, values: customer, conflict: isStale(visit, customer) };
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
