import { type Instant, table } from '../../platform/database/index.js';

export interface PendingChangesRow {
  articleId: string;
  /** Whose rights they are published with. Null for imported ones. */
  userId: string | null;
  savedBy: string;
  updatedAt: Instant;
  publishAt: Instant | null;
  /** The key of a message that says why they were not published at their time. */
  problem: string;
  /** With spaces between them. */
  mediaIds: string;
  /** The fields that differ from the published article, in JSON. */
  fields: string;
}

declare module '../../platform/database/schema.js' {
  interface Schema {
    pendingChanges: PendingChangesRow;
  }
}

export const PENDING_CHANGES_TABLE = table('pendingChanges', {
  backup: { key: ['articleId'], hasLargeRows: true },
  erasure: 'untouched',
});
