import type { Article } from '../../articles/index.js';
import type { Comment } from '../../comments/index.js';

export interface Exported {
  article: Article;
  comments: Comment[];
  oldAddresses: string[];
}
