import { type Instant, table } from '../../platform/database/index.js';
import type { CustomerRow } from './customers.table.js';

export interface CustomerEventRow {
  id: string;
  serial: number;
  at: Instant;
  kind: CustomerRow['newsletter'] | 'mailed' | 'merged';
  how: 'staff' | 'import' | 'form' | 'link' | 'earlier' | '';
  detail: string;
  /** What it did to the number of subscribers. */
  change: number;
}

declare module '../../platform/database/schema.js' {
  interface Schema {
    customerEvents: CustomerEventRow;
  }
}

export const CUSTOMER_EVENTS_TABLE = table('customerEvents', { backup: { key: ['id'] }, erasure: 'cascade' });
