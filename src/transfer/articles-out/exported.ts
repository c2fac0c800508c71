import type { Article } from '../../articles/index.js';
import type { Comment } from '../../comments/index.js';

export const ARTICLE_FORMATS = ['json', 'xml', 'wxr'] as const;
export type ArticleFormat = (typeof ARTICLE_FORMATS)[number];

export interface Exported {
  article: Article;
  comments: Comment[];
  oldAddresses: string[];
}
