import { Injectable } from '@nestjs/common';
import { Database } from '../../database/index.js';
import { newToken } from '../../web/index.js';

@Injectable()
export class SecretsRepository {
  constructor(private readonly database: Database) {}

  /** 32 random bytes, made when first asked for. They are read each time, since a restore replaces them. */
  async key(name: 'optOuts' | 'unsubscribeLinks'): Promise<Buffer> {
    const { query } = this.database;
    const secret = await query
      .selectFrom('secrets')
      .select('value')
      .where('name', '=', name)
      .executeTakeFirst();
    if (secret) return Buffer.from(secret.value, 'base64url');
    await query
      .insertInto('secrets')
      .values({ name, value: newToken() })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    return this.key(name);
  }
}
