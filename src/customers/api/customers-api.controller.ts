import { Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import {
  ApiController,
  ApiRequest,
  type ApiTarget,
  CurrentApiRequest,
  Operation,
} from '../../platform/api/index.js';
import { Allow } from '../../platform/http/index.js';
import { CustomerForm } from '../customer.form.js';
import { type Customer, NO_DETAILS } from '../customer.js';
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
  async list(@Query() query: CustomerQuery, @CurrentApiRequest() api: ApiRequest): Promise<object> {
    return api.list(await this.lists.sorted(query, api.pageRequest(query.page)), customerJson);
  }

  @Post()
  @Operation('create', 'Add a customer. One name, a company or an address is enough')
  async create(@CurrentApiRequest() api: ApiRequest): Promise<object> {
    const customer = await this.customers.add(await api.form(CustomerForm), api.user);
    return api.created(customerJson(customer), `/api/v1/customers/${customer.id}`);
  }

  @Get(':id')
  @Operation('show', 'One customer')
  async show(@Param('id') id: string, @CurrentApiRequest() api: ApiRequest): Promise<object> {
    return api.answer(customerJson(await this.customers.get(id)));
  }

  @Put(':id')
  @Operation(
    'replace',
    'Replace their details. Their consent stays unless it is sent, and an opt-out always does',
  )
  replace(@Param('id') id: string, @CurrentApiRequest() api: ApiRequest): Promise<object> {
    return api.revise(this.target(id), async () =>
      this.customers.change(id, await api.form(CustomerForm, { ...NO_DETAILS, newsletter: '' }), api.user),
    );
  }

  @Patch(':id')
  @Operation('change', 'Change the fields that are sent')
  change(@Param('id') id: string, @CurrentApiRequest() api: ApiRequest): Promise<object> {
    return api.revise(this.target(id), async (customer) =>
      this.customers.change(id, await api.form(CustomerForm, customerJson(customer)), api.user),
    );
  }

  @Delete(':id')
  @Operation('remove', 'Erase a customer')
  remove(@Param('id') id: string, @CurrentApiRequest() api: ApiRequest): Promise<void> {
    return api.ifMatching(this.target(id), () => this.customers.remove(id));
  }

  private target(id: string): ApiTarget<Customer> {
    return { store: this.store, find: () => this.customers.get(id), asJson: customerJson };
  }
}
