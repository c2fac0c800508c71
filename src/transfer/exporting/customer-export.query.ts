import { CustomerQuery } from '../../customers/index.js';
import { Parameter } from '../../platform/forms/index.js';
import { CUSTOMER_FORMATS, type CustomerFormat } from './customer-formats.js';

export class CustomerExportQuery extends CustomerQuery {
  @Parameter(Object.keys(CUSTOMER_FORMATS))
  format!: CustomerFormat | '';
}
