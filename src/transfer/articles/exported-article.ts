import type { Article } from '../../articles/index.js';
import type { Comment } from '../../comments/index.js';

export interface ExportedArticle {
  article: Article;
  comments: Comment[];
  oldAddresses: string[];
}
