import type { Comment } from './comments.repository.js';

export const COMMENTS_PER_PAGE = 50;

// Makes the dates before 1970 sort too.
const EARLIEST = Date.parse('0001-01-01T00:00:00Z');

/** A thread is a comment and all that answer it, however indirectly, in the order of their dates. */
export function placeOf({ date, id }: Pick<Comment, 'date' | 'id'>, parent?: Pick<Comment, 'place'>): string {
  const own = (date - EARLIEST).toString(36).padStart(10, '0') + id;
  return parent ? `${parent.place.split(' ')[0]} ${own}` : own;
}
