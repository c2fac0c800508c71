import { Injectable } from '@nestjs/common';
import { MINUTE_MS } from '../../platform/config/index.js';
import { Database, isUnavailable, Owns } from '../../platform/database/index.js';
import type { User } from '../../platform/http/index.js';
import { OPEN_ARTICLES_TABLE } from './presence.table.js';

// Browsers let the timer of a hidden tab fire only once a minute.
const LIFETIME_MS = 2.5 * MINUTE_MS;

@Injectable()
@Owns(OPEN_ARTICLES_TABLE)
export class PresenceRepository {
  constructor(private readonly database: Database) {}

  /** This is a courtesy, so a database that takes no writes does not keep anyone from the page. */
  async arrive(articleId: string, user: User): Promise<void> {
    const expiresAt = Date.now() + LIFETIME_MS;
    await this.database.query
      .insertInto('openArticles')
      .values({ articleId, userId: user.id, expiresAt })
      .onConflict((conflict) => conflict.columns(['articleId', 'userId']).doUpdateSet({ expiresAt }))
      .execute()
      .catch((error: unknown) => {
        if (!isUnavailable(error)) throw error;
      });
  }

  async leave(articleId: string, user: User): Promise<void> {
    await this.database.query
      .deleteFrom('openArticles')
      .where('articleId', '=', articleId)
      .where('userId', '=', user.id)
      .execute();
  }

  async colleaguesIn(articleId: string, user: User): Promise<string[]> {
    const rows = await this.database.query
      .selectFrom('openArticles')
      .innerJoin('users', 'id', 'userId')
      .select('name')
      .where('articleId', '=', articleId)
      .where('userId', '!=', user.id)
      .where('expiresAt', '>', Date.now())
      .orderBy('name')
      .execute();
    return rows.map(({ name }) => name);
  }
}
