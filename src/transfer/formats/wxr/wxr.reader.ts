import { asOneLine } from '../../../platform/forms/index.js';
import { hashToken } from '../../../platform/http/index.js';
import type { IncomingArticle, IncomingComment } from '../../articles/incoming-article.js';
import type { TextFile } from '../../files/text-file.js';
import { decoded, instantFrom, withoutMarkup } from '../../files/values.js';
import { type XmlElement, xmlRecords } from '../../files/xml-records.js';
import type { ArticleSource, ImportContext } from '../../importing/source.js';
import { Unreadable } from '../../importing/unreadable.js';
import { type Attachments, fromWordPress } from './wordpress-content.js';

const TAXONOMIES = [undefined, 'category', 'post_tag', 'tag'];

/** What items refer to. It may stand anywhere in the file, so a first reading collects it. */
interface Blog {
  url: string;
  authors: Map<string, string>;
  attachments: Attachments;
}

export async function openWxr(file: TextFile, context: ImportContext): Promise<ArticleSource> {
  const records = (): AsyncGenerator<XmlElement> =>
    xmlRecords(file, context.report, (_, depth) => depth === 3);
  const blog: Blog = { url: '', authors: new Map(), attachments: { byId: new Map(), byPost: new Map() } };
  const otherTypes = new Map<string, number>();
  let total = 0;
  let isWxr = false;

  for await (const record of records()) {
    isWxr ||= record.name.startsWith('wp:') || record.textOf('wp:post_type') !== '';
    if (record.name === 'wp:base_blog_url' || (record.name === 'link' && !blog.url)) {
      blog.url = record.text.trim() || blog.url;
    }
    if (record.name === 'wp:author') {
      blog.authors.set(record.textOf('wp:author_login'), record.textOf('wp:author_display_name'));
    }
    if (record.name !== 'item') continue;
    const type = typeOf(record);
    if (type === 'attachment') addAttachment(record, blog.attachments);
    else if (isPost(record)) total++;
    else otherTypes.set(type, (otherTypes.get(type) ?? 0) + 1);
  }
  if (!isWxr) throw new Unreadable('import.plainFeed');
  for (const [type, count] of otherTypes) {
    context.report.warn('', { key: 'import.otherType', values: { type, count } });
  }

  async function* articles(): AsyncGenerator<IncomingArticle> {
    for await (const record of records()) {
      if (record.name === 'item' && isPost(record)) yield articleOf(record, blog, context);
    }
  }
  return { format: 'WordPress', total, articles };
}

function articleOf(item: XmlElement, blog: Blog, { timeZone }: ImportContext): IncomingArticle {
  const postId = item.textOf('wp:post_id');
  const status = item.textOf('wp:status').toLowerCase();
  const creator = item.textOf('dc:creator');
  const id = /^urn:geek-news:([\w-]{1,64})$/.exec(item.textOf('guid'))?.[1];
  const html = item.textOf('content:encoded');
  const { content, warnings } = id
    ? { content: html, warnings: [] }
    : fromWordPress(html, postId, blog.attachments);
  const isProtected = item.textOf('wp:post_password') !== '';
  const isPublic = ['publish', 'future'].includes(status) && !isProtected;
  if (!isPublic && (isProtected || status !== 'draft')) {
    warnings.push({
      key: 'import.keptAsDraft',
      values: { was: isProtected ? 'protected' : status || '?' },
    });
  }
  const comments = item.all('wp:comment').flatMap((comment) => commentOf(comment, timeZone) ?? []);
  const leftOut = item.all('wp:comment').length - comments.length;
  if (leftOut > 0) warnings.push({ key: 'import.commentsLeftOut', values: { count: leftOut } });

  return {
    id,
    source: `${blog.url.replace(/^https?:\/\/(www\.)?|\/$/g, '')}/?p=${postId || item.textOf('guid') || hashToken(item.textOf('title') + html)}`,
    title: asOneLine(withoutMarkup(item.textOf('title'))),
    author: asOneLine(withoutMarkup(blog.authors.get(creator) || creator)),
    summary: withoutMarkup(item.textOf('excerpt:encoded')),
    content,
    date:
      instantFrom(item.textOf('wp:post_date_gmt'), 'UTC') ??
      instantFrom(item.textOf('wp:post_date'), timeZone) ??
      instantFrom(item.textOf('pubDate'), 'UTC'),
    slug: decoded(item.textOf('wp:post_name')),
    tags: item
      .all('category')
      .filter(({ attributes }) => TAXONOMIES.includes(attributes.domain))
      .map(({ text }) => withoutMarkup(text)),
    status: isPublic ? 'published' : 'draft',
    kind: typeOf(item) === 'page' ? 'page' : 'article',
    cover: blog.attachments.byId.get(metaOf(item, '_thumbnail_id'))?.url ?? '',
    commenting: item.textOf('wp:comment_status') === 'closed' ? 'closed' : 'open',
    oldAddresses: id
      ? []
      : [...pathsOf(item.textOf('link'), blog.url), ...(/^\d+$/.test(postId) ? [`/?p=${postId}`] : [])],
    comments,
    warnings,
    skipped: ['trash', 'auto-draft', 'inherit'].includes(status) ? { key: 'import.trashed' } : undefined,
  };
}

function commentOf(comment: XmlElement, timeZone: string): IncomingComment | undefined {
  const approval = comment.textOf('wp:comment_approved');
  if (
    !['', 'comment', 'review'].includes(comment.textOf('wp:comment_type')) ||
    !['', '0', '1'].includes(approval)
  ) {
    return undefined;
  }
  return {
    id: comment.textOf('wp:comment_id'),
    parentId: comment.textOf('wp:comment_parent').replace(/^0$/, ''),
    name: asOneLine(withoutMarkup(comment.textOf('wp:comment_author'))),
    comment: withoutMarkup(comment.textOf('wp:comment_content')),
    date:
      instantFrom(comment.textOf('wp:comment_date_gmt'), 'UTC') ??
      instantFrom(comment.textOf('wp:comment_date'), timeZone),
    status: approval === '1' ? 'approved' : 'pending',
    isStaff: Number(comment.textOf('wp:comment_user_id')) > 0,
  };
}

function addAttachment(item: XmlElement, { byId, byPost }: Attachments): void {
  // A copy, because a slice of the parser's text would keep all of that text in memory.
  const { id, post, ...attachment } = structuredClone({
    id: item.textOf('wp:post_id'),
    post: item.textOf('wp:post_parent'),
    url: item.textOf('wp:attachment_url') || item.textOf('guid'),
    alt: metaOf(item, '_wp_attachment_image_alt'),
    caption: item.textOf('excerpt:encoded'),
  });
  if (id) byId.set(id, attachment);
  if (!byPost.has(post)) byPost.set(post, []);
  byPost.get(post)!.push(id);
}

/** The link's path, and the same below the old blog's own path, since the new site may take that place. */
function pathsOf(link: string, blogUrl: string): string[] {
  const [path, base] = [link, blogUrl].map((url) =>
    url.replace(/^https?:\/\/[^/?]*/i, '').replace(/\/$/, ''),
  ) as [string, string];
  const paths = base && path.startsWith(`${base}/`) ? [path, path.slice(base.length)] : [path];
  return paths.filter((each) => each.startsWith('/') && !each.includes('?'));
}

function metaOf(item: XmlElement, key: string): string {
  return (
    item
      .all('wp:postmeta')
      .find((meta) => meta.textOf('wp:meta_key') === key)
      ?.textOf('wp:meta_value') ?? ''
  );
}

function typeOf(item: XmlElement): string {
  return item.textOf('wp:post_type').toLowerCase() || 'post';
}

function isPost(item: XmlElement): boolean {
  return ['post', 'page'].includes(typeOf(item));
}
