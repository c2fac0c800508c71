import type { Article, PendingChanges } from '../../articles/index.js';
import type { Comment } from '../../comments/index.js';
import { mediaIdIn, ownImage } from '../../platform/http/index.js';

export interface ExportedArticle {
  article: Article;
  pending?: PendingChanges;
  comments: Comment[];
  oldAddresses: string[];
}

/** Where an export keeps an image or a file. A file's own name may be too long for a disk, and stays in its address. */
export function exportedNameOf(sitePath: string): string {
  return ownImage(sitePath)
    ? sitePath.slice(1)
    : `media/${mediaIdIn(sitePath)}.${/\.(\w{1,8})$/.exec(sitePath)?.[1] ?? 'bin'}`;
}
