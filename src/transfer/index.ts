export { Backups } from './backup/backups.js';
export { CUSTOMER_FORMATS } from './exporting/customer-formats.js';
export { ARTICLE_FORMATS, Exporter } from './exporting/exporter.js';
export { type Chunks, pour, writeWhole } from './exporting/streams.js';
export { Importer } from './importing/importer.js';
export { type Listener, Unreadable } from './importing/report.js';
export { TransferModule } from './transfer.module.js';
export { ImportJob } from './uploaded/import-job.js';
export type { JobOrder } from './uploaded/imports.service.js';
