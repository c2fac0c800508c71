import { Choice, EmailAddress, Lines, List, Rule, Text, Version } from '../platform/forms/index.js';
import { type CustomerDetails, MAX_NOTES_LENGTH, NEWSLETTER_STATES } from './customer.js';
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
  gender?: CustomerDetails['gender'];

  @EmailAddress()
  @Rule('free', (address, { provider, recordId }) =>
    provider(CustomersService).problemWithAddress(address, recordId),
  )
  emailAddress?: string;

  @Text()
  phoneNumber?: string;

  @Text()
  company?: string;

  @Lines({ max: MAX_NOTES_LENGTH })
  notes?: string;

  @List()
  tags?: string[];

  @Choice(NEWSLETTER_STATES)
  newsletter?: CustomerDetails['newsletter'] | '';

  @Version()
  version?: number;
}
