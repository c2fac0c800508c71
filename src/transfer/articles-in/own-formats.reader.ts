import { asLines, hashToken, itemsOf } from '../../web/index.js';
import { Unreadable } from '../importing/report.js';
import type { Context } from '../importing/sources.js';
import type { TextFile } from '../importing/text-file.js';
import { instantFrom, lineFrom, recordsIn, textFrom } from '../importing/values.js';
import { type XmlElement, xmlRecords } from '../importing/xml-records.js';
import type { IncomingArticle } from './incoming-article.js';

const VERSION = 1;

export async function* readArticleXml(file: TextFile, context: Context): AsyncGenerator<IncomingArticle> {
  for await (const article of xmlRecords(file, context.report, (name) => name === 'article')) {
    if (Number(article.attributes.version) > VERSION)
      throw new Unreadable('import.newerVersion', { line: article.line });
    const inside = (list: string, name: string): XmlElement[] =>
      article.all(list).flatMap((each) => each.all(name));
    const tags = inside('tags', 'tag').map(({ text }) => text);
    const record = {
      ...fieldsOf(article),
      tags: tags.length > 0 ? tags : itemsOf(article.textOf('tags')),
      oldAddresses: inside('oldAddresses', 'address').map(({ text }) => text),
      comments: inside('comments', 'comment').map((comment) => ({
        ...fieldsOf(comment),
        comment: comment.textOf('text'),
      })),
    };
    yield readArticleJson(record, context);
  }
}

export function readArticleJson(record: Record<string, unknown>, { timeZone }: Context): IncomingArticle {
  const [id, title, content] = [lineFrom(record.id), lineFrom(record.title), textFrom(record.content)];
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

function fieldsOf({ children }: XmlElement): Record<string, string> {
  return Object.fromEntries(children.map(({ name, text }) => [name, text.trim()]));
}
