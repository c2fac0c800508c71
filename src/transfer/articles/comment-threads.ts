import type { Article } from '../../articles/index.js';
import { type Comment, placeOf } from '../../comments/index.js';
import { newId } from '../../platform/database/index.js';
import { MAX_LINE_LENGTH } from '../../platform/forms/index.js';
import { shortened } from '../files/shortened.js';
import type { IncomingArticle, IncomingComment } from './incoming-article.js';

const OWN_ID = /^[0-9a-z]{21}$/;

/** The comments of an article, parents first. One whose parent is missing, or is its own descendant, starts a thread. */
export function inThreads({ comments, id: keptId }: IncomingArticle, article: Article): Comment[] {
  const byId = new Map(comments.map((comment) => [comment.id, comment]));
  const made = new Map<IncomingComment, Comment>();

  for (const start of comments) {
    const line = new Set<IncomingComment>();
    let next: IncomingComment | undefined = start;
    while (next && !made.has(next) && !line.has(next)) {
      line.add(next);
      next = next.parentId ? byId.get(next.parentId) : undefined;
    }
    for (const incoming of [...line].reverse()) {
      const parent = incoming.parentId ? made.get(byId.get(incoming.parentId)!) : undefined;
      const stamp = {
        id: keptId && OWN_ID.test(incoming.id) ? incoming.id : newId(),
        date: incoming.date ?? article.date,
      };
      const { comment, status } = incoming;
      made.set(incoming, {
        ...stamp,
        articleId: article.id,
        parentId: parent?.id ?? null,
        place: placeOf(stamp, parent),
        comment,
        status,
        name: shortened(incoming.name, MAX_LINE_LENGTH),
        isStaff: Number(incoming.isStaff),
      });
    }
  }
  return [...made.values()];
}
