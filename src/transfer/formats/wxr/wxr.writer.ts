import {
  type Article,
  type ArticlePage,
  lastingId,
  pathOf,
  type State,
  stateOf,
} from '../../../articles/index.js';
import type { Comment } from '../../../comments/index.js';
import {
  cdata,
  element,
  escapeXml,
  type Site,
  type Urls,
  XML_DECLARATION,
} from '../../../platform/http/index.js';
import { isoDate } from '../../../platform/i18n/index.js';
import type { ExportedArticle } from '../../articles/exported-article.js';

const NAMESPACES = {
  excerpt: 'http://wordpress.org/export/1.2/excerpt/',
  content: 'http://purl.org/rss/1.0/modules/content/',
  dc: 'http://purl.org/dc/elements/1.1/',
  wp: 'http://wordpress.org/export/1.2/',
};

const STATUSES: Record<State, string> = {
  published: 'publish',
  scheduled: 'future',
  draft: 'draft',
  bin: 'trash',
};

export async function* wxrOf(
  batches: AsyncIterable<ExportedArticle[]>,
  site: Site,
  page: ArticlePage,
  urls: Urls,
): AsyncGenerator<string> {
  const namespaces = Object.entries(NAMESPACES)
    .map(([prefix, url]) => `xmlns:${prefix}="${url}"`)
    .join(' ');
  const home = urls.absolute('');
  const channel = [
    element('title', site.name),
    element('link', home),
    element('wp:wxr_version', '1.2'),
    element('wp:base_site_url', home),
    element('wp:base_blog_url', home),
  ];
  yield `${XML_DECLARATION}<rss version="2.0" ${namespaces}>\n<channel>\n${channel.join('\n')}\n`;

  let lastCommentId = 0;
  for await (const batch of batches) {
    for (const { article, comments } of batch) {
      const numbers = new Map(comments.map(({ id }) => [id, ++lastCommentId]));
      // WordPress numbers posts and attachments together.
      const postId = article.serial * 2;
      const coverId = article.serial * 2 + 1;
      if (article.cover) {
        yield item([
          ...coverFields(article, urls),
          element('wp:post_id', coverId),
          element('wp:post_parent', postId),
        ]);
      }
      yield item([
        ...postFields(article, urls),
        element('wp:post_id', postId),
        `<content:encoded>${cdata(page.withAbsoluteImages(article))}</content:encoded>`,
        article.cover &&
          `<wp:postmeta>${element('wp:meta_key', '_thumbnail_id')}${element('wp:meta_value', coverId)}</wp:postmeta>`,
        ...comments.map((comment) => `<wp:comment>${commentFields(comment, numbers).join('')}</wp:comment>`),
      ]);
    }
  }
  yield '</channel>\n</rss>\n';
}

function postFields(article: Article, urls: Urls): string[] {
  return [
    html('title', article.title),
    element('link', urls.absolute(pathOf(article))),
    html('dc:creator', article.author),
    `<guid isPermaLink="false">${escapeXml(lastingId(article))}</guid>`,
    html('excerpt:encoded', article.summary),
    ...dates('wp:post_date', article.date),
    element('wp:comment_status', article.commenting),
    element('wp:post_name', encodeURIComponent(article.slug)),
    element('wp:status', STATUSES[stateOf(article)]),
    element('wp:post_type', article.kind === 'page' ? 'page' : 'post'),
    ...article.tags.map(
      (tag) =>
        `<category domain="post_tag" nicename="${encodeURIComponent(tag.toLowerCase())}">${cdata(escapeXml(tag))}</category>`,
    ),
  ];
}

function coverFields({ title, cover }: Article, urls: Urls): string[] {
  return [
    html('title', title),
    element('wp:post_type', 'attachment'),
    element('wp:status', 'inherit'),
    element('wp:attachment_url', urls.resolved(cover)),
  ];
}

function commentFields(comment: Comment, numbers: Map<string, number>): string[] {
  return [
    element('wp:comment_id', numbers.get(comment.id)!),
    element('wp:comment_parent', numbers.get(comment.parentId ?? '') ?? 0),
    html('wp:comment_author', comment.name),
    ...dates('wp:comment_date', comment.date),
    html('wp:comment_content', comment.comment),
    element('wp:comment_approved', Number(comment.status === 'approved')),
    element('wp:comment_user_id', comment.isStaff),
  ];
}

/** WordPress shows these fields as HTML, so our plain text is escaped for it. */
function html(name: string, text: string): string {
  return `<${name}>${cdata(escapeXml(text).replaceAll('&quot;', '"'))}</${name}>`;
}

function dates(name: string, instant: number): string[] {
  const text = isoDate(instant).slice(0, 19).replace('T', ' ');
  return [element(name, text), element(`${name}_gmt`, text)];
}

function item(fields: string[]): string {
  return `<item>\n${fields.filter(Boolean).join('\n')}\n</item>\n`;
}
