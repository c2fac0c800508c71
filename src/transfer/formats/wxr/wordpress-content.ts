import { escapeXml } from '../../../platform/http/index.js';
import type { Message } from '../../../platform/i18n/index.js';

export interface Attachments {
  byId: Map<string, { url: string; alt: string; caption: string }>;
  byPost: Map<string, string[]>;
}

const CAPTION =
  /\[(?:wp_)?caption\b([^[\]]*)\]((?:[^[]|\[(?!\/?(?:wp_)?caption)){0,20000})\[\/(?:wp_)?caption\]/g;
const EMBED =
  /\[(embed|youtube|vimeo|video|audio|soundcloud|tweet|gist|wpvideo)\b([^[\]]*)\](?:([^[\]]*)\[\/\1\])?/g;
const URL_ALONE =
  /(?<=^|<p>|wp-block-embed__wrapper">)[ \t]{0,20}(https?:\/\/[^\s<>"]+)[ \t]{0,20}(?=$|<\/(?:p|div)>)/gm;
const MAX_GALLERY = 500;

/** Turns what WordPress expands as it shows a post into HTML. Code, and shortcodes that are not known, stay as typed. */
export function fromWordPress(
  html: string,
  postId: string,
  attachments: Attachments,
): { content: string; warnings: Message[] } {
  const warnings: Message[] = [];
  let budget = MAX_GALLERY;

  function gallery(shortcode: string, attributes: string): string {
    const ids = attributeOf(attributes, 'ids')?.match(/\d+/g) ?? attachments.byPost.get(postId) ?? [];
    const images = ids.slice(0, budget).flatMap((id) => attachments.byId.get(id) ?? []);
    budget -= images.length;
    if (images.length < Math.max(1, ids.length) && warnings.length === 0) {
      warnings.push({ key: 'import.unknownGallery', values: { shortcode: shortcode.slice(0, 100) } });
    }
    return images
      .map(({ url, alt, caption }) =>
        figure(`<img src="${escapeXml(url)}" alt="${escapeXml(alt)}">`, caption),
      )
      .join('');
  }

  let codeDepth = 0;
  const parts = html
    .replace(CAPTION, captioned)
    .split(/(<\/?(?:pre|code)\b[^<>]*>)/i)
    .map((part, index) => {
      if (index % 2 === 1) codeDepth = Math.max(0, codeDepth + (part.startsWith('</') ? -1 : 1));
      if (index % 2 === 1 || codeDepth > 0 || !/\[|<!--|http/.test(part)) return part;
      return part
        .replace(/<!--(more|nextpage)[^<>]*-->/g, '\n\n')
        .replace(/\[gallery\b([^[\]]*)\]/g, gallery)
        .replace(URL_ALONE, (_, url: string) => link(url))
        .replace(EMBED, (shortcode, _name, attributes: string, inside = '') => {
          const url = /https?:\/\/[^\s"'<>]+/.exec(`${inside} ${attributes}`)?.[0];
          return url ? link(url) : shortcode;
        });
    });
  return { content: parts.join(''), warnings };
}

function captioned(shortcode: string, attributes: string, inside: string): string {
  const [, image, text = ''] = /^\s*((?:<a [^<>]*>\s*)?<img [^<>]*>(?:\s*<\/a>)?)([^]*)/.exec(inside) ?? [];
  return image ? figure(image, text.trim() || (attributeOf(attributes, 'caption') ?? '')) : shortcode;
}

function figure(image: string, caption: string): string {
  return `<figure>${image}${caption && `<figcaption>${caption}</figcaption>`}</figure>`;
}

function link(url: string): string {
  return `<a href="${url}">${url}</a>`;
}

function attributeOf(attributes: string, name: string): string | undefined {
  const [, doubleQuoted, singleQuoted, bare] =
    new RegExp(`\\b${name}=(?:"([^"]*)"|'([^']*)'|(\\S+))`).exec(attributes) ?? [];
  return doubleQuoted ?? singleQuoted ?? bare;
}
