import { Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import { ApiController, type ApiTarget, CurrentApiRequest, ApiRequest, Operation } from '../../platform/api/index.js';
import { Allow } from '../../platform/http/index.js';
import { type Customer, NO_DETAILS } from '../customer.js';
import { CustomerForm } from '../customer.form.js';
import { CustomersService } from '../customers.service.js';
import { CustomerListsRepository } from '../list/customer-lists.repository.js';
import { CustomerQuery } from '../list/customer.query.js';
import { CustomerStore } from '../storage/customer-store.js';
import { CUSTOMER_RESOURCE, customerJson } from './customer-json.js';

@ApiController(CUSTOMER_RESOURCE)
@Allow('editor')
export class CustomersApiController {
  constructor(
    private readonly customers: CustomersService,
    private readonly lists: CustomerListsRepository,
    private readonly store: CustomerStore,
  ) {}

  @Get()
  @Operation('list', 'Customers, by name')
  async list(@Query() query: CustomerQuery, @CurrentApiRequest() call: ApiRequest): Promise<object> {
    return call.list(await this.lists.sorted(query, call.pageRequest(query.page)), customerJson);
  }

  @Post()
  @Operation('create', 'Add a customer. One name, a company or an address is enough')
  async create(@CurrentApiRequest() call: ApiRequest): Promise<object> {
    const customer = await this.customers.add(await call.form(CustomerForm), call.user);
    return call.created(customerJson(customer), `/api/v1/customers/${customer.id}`);
  }

  @Get(':id')
  @Operation('show', 'One customer')
  async show(@Param('id') id: string, @CurrentApiRequest() call: ApiRequest): Promise<object> {
    return call.answer(customerJson(await this.customers.get(id)));
  }

  @Put(':id')
  @Operation(
    'replace',
    'Replace their details. Their consent stays unless it is sent, and an opt-out always does',
  )
  replace(@Param('id') id: string, @CurrentApiRequest() call: ApiRequest): Promise<object> {
    return call.revise(this.target(id), async () =>
      this.customers.change(id, await call.form(CustomerForm, { ...NO_DETAILS, newsletter: '' }), call.user),
    );
  }

  @Patch(':id')
  @Operation('change', 'Change the fields that are sent')
  change(@Param('id') id: string, @CurrentApiRequest() call: ApiRequest): Promise<object> {
    return call.revise(this.target(id), async (customer) =>
      this.customers.change(id, await call.form(CustomerForm, customerJson(customer)), call.user),
    );
  }

  @Delete(':id')
  @Operation('remove', 'Erase a customer')
  remove(@Param('id') id: string, @CurrentApiRequest() call: ApiRequest): Promise<void> {
    return call.ifMatching(this.target(id), () => this.customers.remove(id));
  }

  private target(id: string): ApiTarget<Customer> {
    return { store: this.store, find: () => this.customers.get(id), asJson: customerJson };
  }
}
