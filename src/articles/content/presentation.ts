// What is done to stored content as it is shown. Like `stored-html.ts`, it relies on the one form in which that is written.

import { unescape as unescapeQuery } from 'node:querystring';
import { escapeXml } from '../../platform/http/index.js';
import { type Direction, directionOf, hasRightToLeft } from '../../platform/i18n/index.js';
import { slugify } from '../slugs.js';
import { plainText } from './stored-html.js';

const HEADING = /<(h[1-6])((?: [\w-]+(?:="[^"]*")?)*)>([^]*?)<\/\1>/g;
const DIRECTED = /^<(p|h[1-6]|ul|ol|li|dl|dt|dd|blockquote|table|td|th|figcaption|summary|div)(?=[ >])/;
const OF_THE_PAGE = ['comments', 'comment', 'respond', 'name', 'website', 'q'];

/** Gives each heading an id, and a link to itself. */
export function withAnchors(html: string): string {
  if (!/<h[1-6]/.test(html)) return html;
  const taken = new Set([...OF_THE_PAGE, ...Array.from(html.matchAll(/ id="([^"]*)"/g), ([, id]) => id)]);
  const repeats = new Map<string, number>();
  function freeId(text: string): string {
    const slug = slugify(text) || 'section';
    let id = slug;
    while (taken.has(id)) id = `${slug}-${repeats.set(slug, (repeats.get(slug) ?? 1) + 1).get(slug)}`;
    taken.add(id);
    return id;
  }
  return html.replace(HEADING, (_, name: string, attributes: string, inside: string) => {
    const own = / id="([^"]*)"/.exec(attributes)?.[1];
    const id = own ?? freeId(plainText(inside));
    const anchor = `<a class="anchor" href="#${id}" tabindex="-1" aria-hidden="true"></a>`;
    return `<${name}${own ? '' : ` id="${id}"`}${attributes}>${inside}${anchor}</${name}>`;
  });
}

/** Gives each block the direction of its first letter. It is spelled out, since mail programs do not know `auto`. */
export function withDirections(html: string): string {
  if (!hasRightToLeft(html)) return html;
  const parts = html.split(/(<\/?[a-z](?:[^>"]|"[^"]*")*>)/);
  let direction: Direction = 'ltr';
  for (let index = parts.length - 1; index >= 0; index--) {
    const part = parts[index]!;
    if (index % 2 === 0) direction = directionOf(part.replace(/&\w+;/g, '')) ?? direction;
    else if (!part.includes(' dir="')) parts[index] = part.replace(DIRECTED, `<$1 dir="${direction}"`);
  }
  return parts.join('');
}

/** For feeds and mail, which can be trusted with neither a player nor MathML. */
export function withPlainForms(html: string): string {
  return html
    .replace(
      /<(audio|video) src="([^"]*)"[^>]*><\/\1>/g,
      (_, _kind, url: string) => `<a href="${url}">▶ ${nameIn(url)}</a>`,
    )
    .replace(/<figure class="embed"><a href="[^"]*">/g, '$&▶ ')
    .replace(/<span class="math">([^<]*)<\/span>/g, '<code>$1</code>')
    .replace(/<div class="math">([^<]*)<\/div>/g, '<pre><code>$1</code></pre>');
}

/** For mail, where nothing folds. */
export function unfolded(html: string): string {
  return html
    .replace(/<(\/?)details(?: [^>]*)?>/g, '<$1div>')
    .replace(/<summary( [^>]*)?>/g, '<p$1><strong>')
    .replaceAll('</summary>', '</strong></p>');
}

function nameIn(escapedUrl: string): string {
  const name = /([^/?#]+)(?:[?#].*)?$/.exec(escapedUrl.slice(0, 2000))?.[1] ?? '';
  return escapeXml(unescapeQuery(plainText(name)));
}
