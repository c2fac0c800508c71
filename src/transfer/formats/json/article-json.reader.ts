import { asLines } from '../../../platform/forms/index.js';
import { hashToken } from '../../../platform/http/index.js';
import type { IncomingArticle } from '../../articles/incoming-article.js';
import { instantFrom, lineFrom, recordsIn, textFrom } from '../../files/values.js';
import type { ImportContext } from '../../importing/source.js';

export function readArticleJson(
  record: Record<string, unknown>,
  { timeZone }: ImportContext,
): IncomingArticle {
  const id = lineFrom(record.id);
  const title = lineFrom(record.title);
  const content = textFrom(record.content);
  const date = instantFrom(record.date, timeZone);
  const choice = (name: string): string => lineFrom(record[name]).toLowerCase();
  const texts = (name: string): string[] => [record[name]].flat().map(textFrom).filter(Boolean);
  return {
    // A short id, such as 7, may mean another article in another file.
    id: /^[\w-]{12,64}$/.test(id) ? id : undefined,
    source: id ? `${id} ${title}` : hashToken(JSON.stringify([title, date, content])),
    title,
    author: lineFrom(record.author),
    summary: asLines(textFrom(record.summary)),
    content,
    date,
    slug: lineFrom(record.slug),
    tags: texts('tags'),
    status: ['', 'published'].includes(choice('status')) ? 'published' : 'draft',
    kind: choice('kind') === 'page' ? 'page' : 'article',
    cover: lineFrom(record.cover),
    commenting: choice('commenting') === 'closed' ? 'closed' : 'open',
    oldAddresses: texts('oldAddresses').slice(0, 1000),
    comments: recordsIn(record.comments).map((comment) => ({
      id: lineFrom(comment.id),
      parentId: lineFrom(comment.parentId),
      name: lineFrom(comment.name),
      comment: asLines(textFrom(comment.comment)),
      date: instantFrom(comment.date, timeZone),
      status: comment.status === 'approved' ? 'approved' : 'pending',
      isStaff: textFrom(comment.isStaff) === 'true',
    })),
    warnings: [],
    skipped:
      lineFrom(record.date) && date === undefined
        ? { key: 'import.unreadableDate', values: { value: lineFrom(record.date).slice(0, 60) } }
        : undefined,
  };
}
