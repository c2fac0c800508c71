export { batchesOf } from './batches.js';
export { Database } from './database.js';
export { DatabaseModule } from './database.module.js';
export { newId } from './ids.js';
export { isUnavailable } from './outages.js';
export {
  countOf,
  mapPage,
  offsetOf,
  type Page,
  pageOf,
  type PageRequest,
  readPage,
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
  SendRow,
  UserRow,
} from './schema.js';
export { type Row, Tables } from './tables.js';
export { type Term, TermIndex } from './term-index.js';
