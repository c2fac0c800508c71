import { table } from '../../platform/database/index.js';

export interface DeliveryRow {
  sendId: string;
  serial: number;
  status: 'waiting' | 'sent' | 'failed' | 'skipped';
  attempts: number;
  reason: string;
}

declare module '../../platform/database/schema.js' {
  interface Schema {
    deliveries: DeliveryRow;
  }
}

export const DELIVERIES_TABLE = table('deliveries', {
  backup: { key: ['serial', 'sendId'] },
  erasure: 'cascade',
});
