import { hasRole, type User } from '../platform/http/index.js';
import type { CommentRow } from './comments.table.js';

export type Comment = CommentRow;

export const COMMENT_STATUSES = ['approved', 'pending'] as const;
export const MAX_COMMENT_LENGTH = 5000;
export const COMMENTS_PER_PAGE = 50;

// Makes the dates before 1970 sort too.
const EARLIEST = Date.parse('0001-01-01T00:00:00Z');

/** A thread is a comment and all that answer it, however indirectly, in the order of their dates. */
export function placeOf({ date, id }: Pick<Comment, 'date' | 'id'>, parent?: Pick<Comment, 'place'>): string {
  const own = (date - EARLIEST).toString(36).padStart(10, '0') + id;
  return parent ? `${parent.place.split(' ')[0]} ${own}` : own;
}

/** For a comment in the user's care. What a colleague has said under an author's article is not theirs to remove. */
export function mayDelete(user: User, { isStaff, name }: Comment): boolean {
  return hasRole(user, 'editor') || !isStaff || name === user.name;
}
