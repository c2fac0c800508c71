import { Checked, Choice, EmailAddress, Lines, List, Text, Version } from '../platform/forms/index.js';
import { AddressIsFree } from './address-is-free.js';
import { type CustomerDetails, MAX_NOTES_LENGTH, NEWSLETTER_STATES } from './customer.js';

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
  @Checked(AddressIsFree)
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
