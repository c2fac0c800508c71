import { Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import { Allow, ApiController, Call, Exchange, FormValidator, Operation } from '../../web/index.js';
import { type Customer, NO_DETAILS } from '../customer.js';
import { CustomerListsRepository } from '../customer-lists.repository.js';
import { CustomerForm, CustomerQuery } from '../customer.form.js';
import { CustomersService } from '../customers.service.js';
import { CustomerStore } from '../storage/customer-store.js';
import { CUSTOMER_RESOURCE, customerJson } from './customer-json.js';

@ApiController(CUSTOMER_RESOURCE)
@Allow('editor')
export class CustomersApiController {
  constructor(
    private readonly customers: CustomersService,
    private readonly lists: CustomerListsRepository,
    private readonly store: CustomerStore,
    private readonly validator: FormValidator,
  ) {}

  @Get()
  @Operation('list', 'Customers, by name')
  async list(@Query() query: CustomerQuery, @Call() call: Exchange): Promise<object> {
    return call.list(await this.lists.sorted(query, call.pageRequest(query.page)), customerJson);
  }

  @Post()
  @Operation('create', 'Add a customer. One name, a company or an address is enough')
  async create(@Call() call: Exchange): Promise<object> {
    const customer = await this.customers.add(
      await this.validator.accept(CustomerForm, call.body),
      call.user,
    );
    return call.created(customerJson(customer), `/api/v1/customers/${customer.id}`);
  }

  @Get(':id')
  @Operation('show', 'One customer')
  async show(@Param('id') id: string, @Call() call: Exchange): Promise<object> {
    return call.answer(customerJson(await this.customers.get(id)));
  }

  @Put(':id')
  @Operation(
    'replace',
    'Replace their details. Their consent stays unless it is sent, and an opt-out always does',
  )
  replace(@Param('id') id: string, @Call() call: Exchange): Promise<object> {
    return this.revise(id, call, () => ({ ...NO_DETAILS, newsletter: '' }));
  }

  @Patch(':id')
  @Operation('change', 'Change the fields that are sent')
  change(@Param('id') id: string, @Call() call: Exchange): Promise<object> {
    return this.revise(id, call, customerJson);
  }

  @Delete(':id')
  @Operation('remove', 'Erase a customer')
  remove(@Param('id') id: string, @Call() call: Exchange): Promise<void> {
    return this.store.changing(async () => {
      call.checkMatch(customerJson(await this.customers.get(id)));
      await this.customers.remove(id);
    });
  }

  private async revise(id: string, call: Exchange, unsent: (customer: Customer) => object): Promise<object> {
    const revised = await this.store.changing(async () => {
      const customer = await this.customers.get(id);
      call.checkMatch(customerJson(customer));
      return this.customers.change(
        id,
        await this.validator.accept(CustomerForm, { ...unsent(customer), ...call.body }, id),
        call.user,
      );
    });
    return call.answer(customerJson(revised));
  }
}
