import { type Instant, table } from '../../platform/database/index.js';

export interface ReviewLinkRow {
  id: string;
  tokenHash: string;
  articleId: string;
  userId: string;
  expiresAt: Instant;
}

declare module '../../platform/database/schema.js' {
  interface Schema {
    reviewLinks: ReviewLinkRow;
  }
}

/** Whoever has been given a link can go on using it after a move to another server. */
export const REVIEW_LINKS_TABLE = table('reviewLinks', {
  backup: { key: ['id'] },
  expiry: 'expiresAt',
  erasure: 'untouched',
});
