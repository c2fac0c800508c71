import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { MINUTE_MS } from '../config/index.js';
import { Database, Owns } from '../database/index.js';
import { hashToken, seal, unseal } from '../http/index.js';
import { FORM_RECEIPTS_TABLE } from './form-receipts.table.js';

const LIFETIME_MS = 10 * MINUTE_MS;

@Injectable()
@Owns(FORM_RECEIPTS_TABLE)
export class FormReceiptsRepository {
  constructor(private readonly database: Database) {}

  /** Runs `work` in one transaction with its receipt. A repeat waits for the first, and is given its outcome. */
  once(submission: string, work: () => Promise<unknown>): Promise<unknown> {
    const key = hashToken(submission);
    // An outcome may name a customer, as the address of a search does. Only the same submission can read it.
    const secret = createHash('sha256').update(`outcome of ${submission}`).digest();
    return this.database.exclusively(key, async () => {
      const { query } = this.database;
      const receipt = await query
        .selectFrom('formReceipts')
        .select('outcome')
        .where('key', '=', key)
        .where('expiresAt', '>', Date.now())
        .executeTakeFirst();
      const earlier = receipt?.outcome && unseal(secret, receipt.outcome);
      if (earlier) return (JSON.parse(earlier) as { outcome?: unknown }).outcome;

      const outcome = await work();
      const fresh = {
        outcome: seal(secret, JSON.stringify({ outcome })),
        expiresAt: Date.now() + LIFETIME_MS,
      };
      await query
        .insertInto('formReceipts')
        .values({ key, ...fresh })
        .onConflict((conflict) => conflict.column('key').doUpdateSet(fresh))
        .execute();
      return outcome;
    });
  }
}
