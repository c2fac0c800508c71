import { customerJson } from '../../customers/index.js';
import { csvOf } from '../exporting/csv.js';
import { jsonArray } from '../exporting/json-array.js';
import { type CustomerBatches, tableOf } from './customer-table.js';
import { vcardsOf } from './vcard.writer.js';
import { workbookOf } from './xlsx.writer.js';

export const CUSTOMER_FORMATS = {
  json: {
    extension: 'json',
    write: (batches: CustomerBatches) => jsonArray(batches, (customers) => customers.map(customerJson)),
  },
  csv: { extension: 'csv', write: (batches: CustomerBatches) => csvOf(tableOf(batches)) },
  xlsx: { extension: 'xlsx', write: workbookOf },
  vcard: { extension: 'vcf', write: vcardsOf },
};

export type CustomerFormat = keyof typeof CUSTOMER_FORMATS;
