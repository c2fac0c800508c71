import { Injectable } from '@nestjs/common';
import type { Customer } from '../../customers/index.js';
import { Database, Owns } from '../../platform/database/index.js';
import { hashToken, newToken } from '../../platform/http/index.js';
import { type ConfirmationRow, CONFIRMATIONS_TABLE, UNCONFIRMED_NAMES_TABLE } from './confirmations.table.js';

@Injectable()
@Owns(CONFIRMATIONS_TABLE, UNCONFIRMED_NAMES_TABLE)
export class ConfirmationsRepository {
  constructor(private readonly database: Database) {}

  /** Gives the token. Only its hash is kept. */
  async issue(request: Omit<ConfirmationRow, 'tokenHash'>): Promise<string> {
    const token = newToken();
    await this.database.query
      .insertInto('confirmations')
      .values({ ...request, tokenHash: hashToken(token) })
      .execute();
    return token;
  }

  find(tokenHash: string): Promise<ConfirmationRow | undefined> {
    return this.database.query
      .selectFrom('confirmations')
      .selectAll()
      .where('tokenHash', '=', tokenHash)
      .where('expiresAt', '>', Date.now())
      .executeTakeFirst();
  }

  async revokeAll({ serial }: Customer): Promise<void> {
    await this.database.query.deleteFrom('confirmations').where('serial', '=', serial).execute();
  }

  async noteUnconfirmedName({ serial, firstName, lastName }: Customer): Promise<void> {
    await this.database.query
      .insertInto('unconfirmedNames')
      .values({ serial, firstName, lastName })
      .execute();
  }

  /** False once staff have changed the name, or its owner has confirmed it. */
  async hasUnconfirmedName({ serial, firstName, lastName }: Customer): Promise<boolean> {
    const name = await this.database.query
      .selectFrom('unconfirmedNames')
      .selectAll()
      .where('serial', '=', serial)
      .executeTakeFirst();
    return name?.firstName === firstName && name.lastName === lastName;
  }

  async forgetUnconfirmedName({ serial }: Customer): Promise<void> {
    await this.database.query.deleteFrom('unconfirmedNames').where('serial', '=', serial).execute();
  }
}
