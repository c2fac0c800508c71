import { table } from '../../platform/database/index.js';

declare module '../../platform/database/schema.js' {
  interface Schema {
    articleTerms: { rowid: number; terms: string };
  }
}

/** A restore fills it anew. */
export const ARTICLE_TERMS_TABLE = table('articleTerms', { backup: false, erasure: 'untouched' });
