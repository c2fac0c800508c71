import { isoDate } from '../i18n/index.js';
import type { Comment } from './comments.repository.js';

/** A comment as programs get it. */
export function commentJson({
  id,
  articleId,
  parentId,
  name,
  comment,
  date,
  status,
  isStaff,
}: Comment): Record<string, string | boolean | null> {
  return { id, articleId, parentId, name, comment, date: isoDate(date), status, isStaff: Boolean(isStaff) };
}
