import { Injectable } from '@nestjs/common';
import { Database, newId, Owns, type Schema } from '../../platform/database/index.js';
import { hashToken, newToken, type User } from '../../platform/http/index.js';
import { API_TOKENS_TABLE } from './api-tokens.table.js';

export type ListedToken = Pick<Schema['apiTokens'], 'id' | 'name' | 'createdAt'>;

@Injectable()
@Owns(API_TOKENS_TABLE)
export class ApiTokensRepository {
  constructor(private readonly database: Database) {}

  /** Gives the token. Only its hash is kept. */
  async issue(user: User, name: string): Promise<string> {
    const token = `gn_${newToken()}`;
    await this.database.query
      .insertInto('apiTokens')
      .values({ id: newId(), tokenHash: hashToken(token), userId: user.id, name, createdAt: Date.now() })
      .execute();
    return token;
  }

  ownerOf(token: string): Promise<User | undefined> {
    return this.database.query
      .selectFrom('apiTokens')
      .innerJoin('users', 'users.id', 'userId')
      .select(['users.id', 'users.name', 'email', 'role'])
      .where('tokenHash', '=', hashToken(token))
      .where('disabledAt', 'is', null)
      .executeTakeFirst();
  }

  allOf(user: User): Promise<ListedToken[]> {
    return this.database.query
      .selectFrom('apiTokens')
      .select(['id', 'name', 'createdAt'])
      .where('userId', '=', user.id)
      .orderBy('id')
      .execute();
  }

  async revokeAll(userId: string): Promise<void> {
    await this.database.query.deleteFrom('apiTokens').where('userId', '=', userId).execute();
  }

  /** Gives the token's id, if it was the user's. */
  revoke(id: string, user: User): Promise<{ id: string } | undefined> {
    return this.database.query
      .deleteFrom('apiTokens')
      .where('id', '=', id)
      .where('userId', '=', user.id)
      .returning('id')
      .executeTakeFirst();
  }
}
