import { table } from '../../../platform/database/index.js';

/**
 * What the author of an article may not do to it. An editor has put it in the `bin`, put off its `publication` or that of
 * its pending `changes`, or closed its `comments`; or it is a page that no editor has yet let into the `menu`.
 */
export type Hold = 'bin' | 'publication' | 'changes' | 'comments' | 'menu';

declare module '../../../platform/database/schema.js' {
  interface Schema {
    articleHolds: { serial: number; hold: Hold };
  }
}

export const ARTICLE_HOLDS_TABLE = table('articleHolds', {
  backup: { key: ['serial', 'hold'] },
  erasure: 'untouched',
});
