import { asLines } from '../../../platform/forms/index.js';
import type { Message } from '../../../platform/i18n/index.js';
import type { IncomingArticle } from '../../articles/incoming-article.js';
import { instantFrom, lineFrom, recordsIn, textFrom } from '../../files/values.js';
import type { ImportContext } from '../../importing/source.js';
import { Unreadable } from '../../importing/unreadable.js';
import { htmlOfDocument } from './ghost-documents.js';

type Row = Record<string, unknown>;

/** Reads posts, tags and authors' names. Of the settings it looks only at whether the whole site was private. */
export function readGhost(json: unknown, { basePath }: ImportContext): IncomingArticle[] {
  const [outer = {}] = recordsIn([json].flat());
  const [data = {}] = recordsIn([(recordsIn([outer.db].flat())[0] ?? outer).data ?? outer]);
  if (!Array.isArray(data.posts)) throw new Unreadable('import.unknownFormat');

  const tags = byId(data.tags);
  const users = byId(data.users);
  const tagsOf = related(data.posts_tags, 'tag_id', tags);
  const authorsOf = related(data.posts_authors, 'author_id', users);
  const isPrivateSite = recordsIn(data.settings).some(
    ({ key, value }) => key === 'is_private' && isTrue(value),
  );
  const onThisSite = (text: string): string => text.replaceAll('__GHOST_URL__', basePath);

  return recordsIn(data.posts).map((post) => {
    const id = textFrom(post.id);
    const slug = lineFrom(post.slug);
    const status = textFrom(post.status) || 'draft';
    const visibility = isPrivateSite ? 'private' : textFrom(post.visibility) || 'public';
    const isPublic = ['published', 'scheduled'].includes(status) && visibility === 'public';
    const warnings: Message[] =
      isPublic || status === 'draft'
        ? []
        : [{ key: 'import.keptAsDraft', values: { was: visibility === 'public' ? status : visibility } }];
    const authors = authorsOf.get(id) ?? recordsIn(post.authors ?? [users.get(textFrom(post.author_id))]);
    const postTags = (tagsOf.get(id) ?? recordsIn(post.tags)).filter(
      (tag) => tag.visibility !== 'internal' && !textFrom(tag.name).startsWith('#'),
    );
    return {
      // Ghost's own ids are unique across sites. Those of converted files may be 1, 2, 3.
      source: `ghost ${/^[0-9a-f]{24}$/.test(id) ? id : textFrom(post.uuid) || `${id} ${slug} ${lineFrom(post.title)}`}`,
      title: lineFrom(post.title),
      author: authors.map(({ name }) => lineFrom(name)).join(', '),
      summary: asLines(textFrom(post.custom_excerpt)),
      content: onThisSite(textFrom(post.html) || htmlOfDocument(post, warnings)),
      date: instantFrom(post.published_at, 'UTC') ?? instantFrom(post.created_at, 'UTC'),
      slug,
      tags: postTags.map(({ name }) => textFrom(name)),
      status: isPublic ? 'published' : 'draft',
      kind: post.type === 'page' || isTrue(post.page) ? 'page' : 'article',
      cover: onThisSite(lineFrom(post.feature_image ?? post.image)),
      commenting: 'open',
      oldAddresses: slug ? [`/${slug}`] : [],
      comments: [],
      warnings,
    };
  });
}

function byId(rows: unknown): Map<string, Row> {
  return new Map(recordsIn(rows).map((row) => [textFrom(row.id), row]));
}

function related(links: unknown, column: string, rows: Map<string, Row>): Map<string, Row[]> {
  const byPost = new Map<string, Row[]>();
  for (const link of recordsIn(links).sort(
    (one, other) => Number(textFrom(one.sort_order)) - Number(textFrom(other.sort_order)),
  )) {
    const post = textFrom(link.post_id);
    const row = rows.get(textFrom(link[column]));
    if (row && !byPost.get(post)?.push(row)) byPost.set(post, [row]);
  }
  return byPost;
}

function isTrue(value: unknown): boolean {
  return ['true', '1'].includes(textFrom(value));
}
