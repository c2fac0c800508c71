import { Injectable } from '@nestjs/common';
import { Database, Owns } from '../../platform/database/index.js';
import type { User } from '../../platform/http/index.js';
import { SESSIONS_TABLE } from './sessions.table.js';

@Injectable()
@Owns(SESSIONS_TABLE)
export class SessionsRepository {
  constructor(private readonly database: Database) {}

  findUser(tokenHash: string): Promise<User | undefined> {
    return this.database.query
      .selectFrom('sessions')
      .innerJoin('users', 'users.id', 'sessions.userId')
      .select(['id', 'name', 'email', 'role'])
      .where('tokenHash', '=', tokenHash)
      .where('expiresAt', '>', Date.now())
      .where('disabledAt', 'is', null)
      .executeTakeFirst();
  }

  async insert(tokenHash: string, userId: string, expiresAt: number): Promise<void> {
    await this.database.query.insertInto('sessions').values({ tokenHash, userId, expiresAt }).execute();
  }

  async remove(tokenHash: string): Promise<void> {
    await this.database.query.deleteFrom('sessions').where('tokenHash', '=', tokenHash).execute();
  }

  async removeAllOf(userId: string): Promise<void> {
    await this.database.query.deleteFrom('sessions').where('userId', '=', userId).execute();
  }
}
