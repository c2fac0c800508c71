import { table } from '../../platform/database/index.js';
import type { ArticleRow } from '../storage/articles.table.js';

/** Pending changes that were replaced or discarded have a version below zero, since readers never saw them. */
export type RevisionRow = Pick<
  ArticleRow,
  'version' | 'updatedAt' | 'savedBy' | 'title' | 'author' | 'summary' | 'cover' | 'tags' | 'content'
> & { articleId: string };

declare module '../../platform/database/schema.js' {
  interface Schema {
    revisions: RevisionRow;
  }
}

export const REVISIONS_TABLE = table('revisions', {
  backup: { key: ['articleId', 'version'], hasLargeRows: true },
  erasure: 'untouched',
});
