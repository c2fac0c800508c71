import { Injectable } from '@nestjs/common';
import { MINUTE_MS } from '../config/index.js';
import { Database } from '../database/index.js';

const LIFETIME_MS = 10 * MINUTE_MS;

@Injectable()
export class FormReceiptsRepository {
  constructor(private readonly database: Database) {}

  /** Runs `work` in one transaction with its receipt. A repeat waits for the first, and is given its outcome. */
  once(key: string, work: () => Promise<unknown>): Promise<unknown> {
    return this.database.exclusively(key, async () => {
      const { query } = this.database;
      const receipt = await query
        .selectFrom('formReceipts')
        .select('outcome')
        .where('key', '=', key)
        .where('expiresAt', '>', Date.now())
        .executeTakeFirst();
      if (receipt) return receipt.outcome ? (JSON.parse(receipt.outcome) as unknown) : undefined;

      const outcome = await work();
      const fresh = { outcome: JSON.stringify(outcome) ?? null, expiresAt: Date.now() + LIFETIME_MS };
      await query
        .insertInto('formReceipts')
        .values({ key, ...fresh })
        .onConflict((conflict) => conflict.column('key').doUpdateSet(fresh))
        .execute();
      return outcome;
    });
  }
}
