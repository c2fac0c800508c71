import { isoDate } from '../../i18n/index.js';
import { INSTANT, type Resource, TEXT } from '../../web/index.js';
import { CommentChangeForm, CommentForm, CommentQuery } from '../comment.form.js';
import type { Comment } from '../comments.repository.js';

export const COMMENT_RESOURCE: Resource = {
  name: 'Comment',
  path: 'comments',
  form: CommentForm,
  changeForm: CommentChangeForm,
  required: ['articleId', 'comment'],
  query: CommentQuery,
  properties: {
    id: TEXT,
    articleId: TEXT,
    parentId: { ...TEXT, nullable: true },
    name: TEXT,
    comment: TEXT,
    date: INSTANT,
    status: { ...TEXT, enum: ['approved', 'pending'] },
    isStaff: { type: 'boolean' },
  },
};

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
