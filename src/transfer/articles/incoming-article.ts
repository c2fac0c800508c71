import type { ArticleFields } from '../../articles/index.js';
import type { Comment } from '../../comments/index.js';
import type { Message } from '../../platform/i18n/index.js';

/** Its id and its parent's are those of the file. */
export type IncomingComment = Pick<Comment, 'id' | 'name' | 'comment' | 'status'> & {
  parentId: string;
  date?: number;
  isStaff: boolean;
};

export interface IncomingArticle extends ArticleFields {
  /** The id that it had on another Geek News site, which it keeps. */
  id?: string;
  /** Its site and its id there. */
  source: string;
  oldAddresses: string[];
  comments: IncomingComment[];
  warnings: Message[];
  skipped?: Message;
}
