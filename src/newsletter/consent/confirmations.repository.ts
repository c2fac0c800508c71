import { Injectable } from '@nestjs/common';
import type { Customer } from '../../customers/index.js';
import { DAY_MS } from '../../platform/config/index.js';
import { Database } from '../../platform/database/index.js';
import { hashToken, newToken } from '../../platform/http/index.js';
import { addressKey } from '../../platform/i18n/index.js';

const LIFETIME_MS = 7 * DAY_MS;

@Injectable()
export class ConfirmationsRepository {
  constructor(private readonly database: Database) {}

  async issue({ serial, emailAddress }: Customer): Promise<string> {
    const token = newToken();
    await this.database.query
      .insertInto('confirmations')
      .values({
        tokenHash: hashToken(token),
        serial,
        emailKey: addressKey(emailAddress),
        expiresAt: Date.now() + LIFETIME_MS,
      })
      .execute();
    return token;
  }

  /** The address that the token was mailed to. */
  async addressOf(token: string): Promise<string | undefined> {
    const row = await this.database.query
      .selectFrom('confirmations')
      .select('emailKey')
      .where('tokenHash', '=', hashToken(token))
      .where('expiresAt', '>', Date.now())
      .executeTakeFirst();
    return row?.emailKey;
  }

  async revokeAll({ serial }: Customer): Promise<void> {
    await this.database.query.deleteFrom('confirmations').where('serial', '=', serial).execute();
  }
}
