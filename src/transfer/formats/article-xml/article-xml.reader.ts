import { itemsOf } from '../../../platform/forms/index.js';
import type { IncomingArticle } from '../../articles/incoming-article.js';
import type { TextFile } from '../../files/text-file.js';
import { type XmlElement, xmlRecords } from '../../files/xml-records.js';
import type { ImportContext } from '../../importing/source.js';
import { Unreadable } from '../../importing/unreadable.js';
import { readArticleJson } from '../json/article-json.reader.js';

const VERSION = 1;

export async function* readArticleXml(
  file: TextFile,
  context: ImportContext,
): AsyncGenerator<IncomingArticle> {
  for await (const article of xmlRecords(file, context.report, (name) => name === 'article')) {
    if (Number(article.attributes.version) > VERSION) {
      throw new Unreadable('import.newerVersion', { line: article.line });
    }
    const inside = (list: string, name: string): XmlElement[] =>
      article.all(list).flatMap((each) => each.all(name));
    const tags = inside('tags', 'tag').map(({ text }) => text);
    const [changes] = article.all('pendingChanges');
    const changedTags = changes
      ?.all('tags')[0]
      ?.all('tag')
      .map(({ text }) => text);
    const record = {
      ...fieldsOf(article),
      tags: tags.length > 0 ? tags : itemsOf(article.textOf('tags')),
      pendingChanges: changes && { ...fieldsOf(changes), ...(changedTags && { tags: changedTags }) },
      oldAddresses: inside('oldAddresses', 'address').map(({ text }) => text),
      comments: inside('comments', 'comment').map((comment) => ({
        ...fieldsOf(comment),
        comment: comment.textOf('text'),
      })),
    };
    yield readArticleJson(record, context);
  }
}

function fieldsOf({ children }: XmlElement): Record<string, string> {
  return Object.fromEntries(children.map(({ name, text }) => [name, text.trim()]));
}
