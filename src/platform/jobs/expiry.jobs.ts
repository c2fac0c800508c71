import { Injectable } from '@nestjs/common';
import { Tables } from '../database/index.js';
import { OnSchedule } from './decorators.js';

@Injectable()
export class ExpiryJobs {
  constructor(private readonly tables: Tables) {}

  // Expired logins, links and counters count for nothing before this either.
  @OnSchedule('everyTenMinutes')
  clearExpiredRows(): Promise<void> {
    return this.tables.clearExpired();
  }
}
