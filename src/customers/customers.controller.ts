import { Body, Controller, Get, Param, Post, Query, Render } from '@nestjs/common';
import { Allow, FormView, present, SuccessView } from '../web/index.js';
import { CustomerForm, CustomerQuery } from './customer.form.js';
import { CustomersService } from './customers.service.js';

@Controller('customer')
@Allow('editor')
export class CustomersController {
  constructor(private readonly customers: CustomersService) {}

  @Get()
  @Render('customers/list')
  async list(@Query() query: CustomerQuery): Promise<object> {
    return { query, customers: present(await this.customers.search(query)) };
  }

  @Get('create')
  @Render('customers/create')
  createForm(): void {}

  @Post('create')
  @FormView('customers/create')
  @SuccessView('/customer', 'notice.customerAdded')
  async create(@Body() form: CustomerForm): Promise<void> {
    await this.customers.add(form);
  }

  @Get(':id')
  @Render('customers/show')
  async show(@Param('id') id: string): Promise<object> {
    return { customer: await this.customers.get(id) };
  }

  @Get(':id/edit')
  @Render('customers/edit')
  async editForm(@Param('id') id: string): Promise<object> {
    const customer = await this.customers.get(id);
    return { customer, values: customer };
  }

  @Post(':id/edit')
  @FormView<CustomersController>('customers/edit', { locals: (page, { params }) => page.editForm(params.id) })
  @SuccessView('/customer/:id', 'notice.customerSaved')
  async edit(@Param('id') id: string, @Body() form: CustomerForm): Promise<void> {
    await this.customers.change(id, form);
  }

  @Post(':id/delete')
  @SuccessView('/customer', 'notice.customersDeleted')
  remove(@Param('id') id: string): Promise<void> {
    return this.customers.remove(id);
  }
}
