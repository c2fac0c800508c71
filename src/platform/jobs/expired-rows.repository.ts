import { Injectable } from '@nestjs/common';
import { MINUTE_MS } from '../config/index.js';
import { Database } from '../database/index.js';
import { Background } from './background.js';

const EXPIRING = ['sessions', 'oneTimeLinks', 'confirmations', 'rateCounters', 'formReceipts'] as const;

/** Clears expired logins, links and counters, at the start and every ten minutes. They count for nothing before that either. */
@Injectable()
export class ExpiredRowsRepository {
  constructor(database: Database, background: Background) {
    background.every(10 * MINUTE_MS, async () => {
      for (const table of EXPIRING) {
        await database.query.deleteFrom(table).where('expiresAt', '<', Date.now()).execute();
      }
    });
  }
}
