export { customerJson } from './api/customer-json.js';
export { CustomerListsRepository } from './customer-lists.repository.js';
export { type CustomerFilter, CustomerQuery } from './customer.form.js';
export {
  type Cause,
  type Customer,
  type Details,
  displayName,
  fullName,
  MAX_NOTES_LENGTH,
  NEWSLETTER_STATES,
  NO_DETAILS,
  tagKey,
  TEXTS,
  withChanges,
} from './customer.js';
export { CustomersModule } from './customers.module.js';
export { fingerprintOf } from './storage/customer-keys.js';
export { CustomerStore } from './storage/customer-store.js';
export { CustomersRepository } from './storage/customers.repository.js';
export { HistoryRepository } from './storage/history.repository.js';
export { OptOutsRepository } from './storage/opt-outs.repository.js';
export { SecretsRepository } from './storage/secrets.repository.js';
