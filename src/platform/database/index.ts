export { insertAll, lastSerial, walkBySerial } from './batches.js';
export { DatabaseModule } from './database.module.js';
export { Database } from './database.js';
export { newId } from './ids.js';
export { endOfLease, renewing } from './leases.js';
export { migrate } from './migrate.js';
export { MIGRATIONS } from './migrations/index.js';
export { isUnavailable } from './outages.js';
export {
  countOf,
  mapPage,
  type Page,
  pageOf,
  type PageRequest,
  readPage,
  readUncounted,
  type RowWindow,
  windowOf,
  withTotal,
} from './page.js';
export { asCount, type Placeholders, prepared } from './prepared.js';
export { Recent } from './recent.js';
export type {
  ArticleRow,
  CommentRow,
  CustomerEventRow,
  CustomerRow,
  DeliveryRow,
  ImportRow,
  MediaRow,
  RevisionRow,
  Schema,
  SendRow,
  UserRow,
} from './schema.js';
export { type Term, TermIndex } from './term-index.js';
