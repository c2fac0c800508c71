import {
  Choice,
  EmailAddress,
  Lines,
  List,
  PageQuery,
  Parameter,
  Rule,
  Text,
  Version,
} from '../web/index.js';
import { type Details, MAX_NOTES_LENGTH, NEWSLETTER_STATES } from './customer.js';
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

  @Lines({ max: MAX_NOTES_LENGTH })
  notes?: string;

  @List()
  tags?: string[];

  @Choice(NEWSLETTER_STATES)
  newsletter?: Details['newsletter'] | '';

  @Version()
  version?: number;
}

export class SelectionForm {
  @List({ missing: 'form.nothingSelected', most: 500 })
  ids!: string[];

  @Choice(['tag', 'untag', 'delete'], { missing: 'form.missingAction' })
  action!: 'tag' | 'untag' | 'delete';

  @List()
  tags?: string[];
}

export type CustomerFilter = Partial<Pick<CustomerQuery, 'q' | 'tag' | 'newsletter'>>;

export class CustomerQuery extends PageQuery {
  @Parameter()
  q!: string;

  @Parameter()
  tag!: string;

  @Parameter(NEWSLETTER_STATES)
  newsletter!: Details['newsletter'] | '';

  @Parameter(['name', 'email', 'phone', 'added'])
  sort!: '' | 'name' | 'email' | 'phone' | 'added';

  @Parameter(['asc', 'desc'])
  order!: '' | 'asc' | 'desc';
}
