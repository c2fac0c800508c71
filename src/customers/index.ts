export { CustomerListsRepository } from './customer-lists.repository.js';
export {
  type Cause,
  type Customer,
  type Details,
  fullName,
  NO_DETAILS,
  tagKey,
  withChanges,
} from './customer.js';
export { CustomersModule } from './customers.module.js';
export { CustomerStore } from './storage/customer-store.js';
export { CustomersRepository } from './storage/customers.repository.js';
export { HistoryRepository } from './storage/history.repository.js';
export { OptOutsRepository } from './storage/opt-outs.repository.js';
export { SecretsRepository } from './storage/secrets.repository.js';
