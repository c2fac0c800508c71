export { customerJson } from './api/customer-json.js';
export {
  CUSTOMER_TEXTS,
  FIRST_TEXTS,
  forPlainFields,
  LATER_TEXTS,
  PLAIN_FIELDS,
  PLAIN_NAMES,
  type PlainTexts,
} from './customer-fields.js';
export { type CustomersErased, MARK_BYTES, markOf } from './customer.events.js';
export {
  BY_FORM,
  BY_LINK,
  type ChangeCause,
  type Customer,
  type CustomerDetails,
  displayName,
  fullName,
  MAX_NOTES_LENGTH,
  NEWSLETTER_STATES,
  NO_DETAILS,
  tagKey,
  withChanges,
} from './customer.js';
export { CustomersModule } from './customers.module.js';
export { CustomerListsRepository } from './list/customer-lists.repository.js';
export { type CustomerFilter, CustomerQuery } from './list/customer.query.js';
export { fingerprintOf } from './storage/customer-keys.js';
export { CustomerStore } from './storage/customer-store.js';
export { CustomersRepository } from './storage/customers.repository.js';
export { HistoryRepository } from './storage/history.repository.js';
export { OptOutsRepository } from './storage/opt-outs.repository.js';
export { SecretsRepository } from './storage/secrets.repository.js';
