import { Choice, EmailAddress, Lines, PageQuery, Parameter, Rule, Text } from '../web/index.js';
import type { Details } from './customer.js';
import { CustomersService } from './customers.service.js';

export class CustomerForm {
  @Text<CustomerForm>({
    missing: 'customer.missingName',
    unless: (form) => Boolean(form.lastName || form.company || form.emailAddress),
  })
  firstName?: string;

  @Text()
  lastName?: string;

  @Choice(['male', 'female', 'other'])
  gender?: Details['gender'];

  @EmailAddress()
  @Rule('free', (address, { provider, recordId }) =>
    provider(CustomersService).problemWithAddress(address, recordId),
  )
  emailAddress?: string;

  @Text()
  phoneNumber?: string;

  @Text()
  company?: string;

  @Lines({ max: 20_000 })
  notes?: string;
}

export class CustomerQuery extends PageQuery {
  @Parameter()
  q!: string;

  @Parameter(['name', 'email', 'phone', 'added'])
  sort!: '' | 'name' | 'email' | 'phone' | 'added';

  @Parameter(['asc', 'desc'])
  order!: '' | 'asc' | 'desc';
}
