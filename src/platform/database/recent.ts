import type { Database } from './database.js';
import { isUnavailable } from './outages.js';

const MAX_AGE_MS = 250;

/**
 * Something that every page needs from the database, read after each change and else at most four times a second.
 * While the database is away the last value stands, so that error pages still look like the site.
 */
export class Recent<Value> {
  private reading?: Promise<Value>;
  private readAt = 0;
  private generation = 0;

  constructor(
    private readonly database: Database,
    private lastKnown: Value,
    private readonly read: () => Promise<Value>,
  ) {}

  get(): Promise<Value> {
    const isFresh =
      this.reading &&
      this.generation === this.database.generation &&
      performance.now() - this.readAt < MAX_AGE_MS;
    // What a transaction reads may be rolled back, so it is not kept for others.
    if (this.database.inTransaction) return this.read();
    if (!isFresh) {
      this.readAt = performance.now();
      this.generation = this.database.generation;
      this.reading = this.refresh();
    }
    return this.reading!;
  }

  private async refresh(): Promise<Value> {
    try {
      this.lastKnown = await this.read();
    } catch (error) {
      if (!isUnavailable(error)) throw error;
    }
    return this.lastKnown;
  }
}
