import { table } from '../../platform/database/index.js';

declare module '../../platform/database/schema.js' {
  interface Schema {
    /** Who has an article open in the editor. */
    openArticles: { articleId: string; userId: string; expiresAt: Instant };
  }
}

export const OPEN_ARTICLES_TABLE = table('openArticles', {
  backup: false,
  expiry: 'expiresAt',
  erasure: 'untouched',
});
