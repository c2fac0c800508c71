import { escapeXml } from '../../../platform/http/index.js';
import type { Message } from '../../../platform/i18n/index.js';
import { recordsIn, textFrom } from '../../files/values.js';

type Node = Record<string, unknown>;
type Marker = [type: number, opened: number[], closed: number, value: unknown];

interface Mobiledoc {
  markups?: [tag: string, attributes?: string[]][];
  cards?: [name: string, payload: Node][];
  sections: [type: number, ...rest: unknown[]][];
}

// Lexical keeps a text's formats as bits, in this order.
const FORMATS = ['strong', 'em', 's', 'u', 'code', 'sub', 'sup', 'mark'];
const ELEMENTS: Node = {
  paragraph: 'p',
  quote: 'blockquote',
  'extended-quote': 'blockquote',
  aside: 'blockquote',
  listitem: 'li',
};

/** For a post that has no HTML, only the document of one of Ghost's two editors. The result is cleaned like any content. */
export function htmlOfDocument(
  { lexical, mobiledoc, markdown, plaintext }: Node,
  warnings: Message[],
): string {
  try {
    if (lexical) return fromLexical((parsed(lexical) as { root: Node }).root);
    if (mobiledoc) return fromMobiledoc(parsed(mobiledoc) as Mobiledoc);
  } catch {
    warnings.push({ key: 'import.unreadableDocument' });
  }
  return escaped(markdown ?? plaintext);
}

function fromLexical(node: Node): string {
  const type = textFrom(node.type);
  if (type.endsWith('text') || type === 'tab') {
    return FORMATS.reduce(
      (html, tag, bit) => (Number(node.format) & (1 << bit) ? wrap(tag, html) : html),
      escaped(node.text),
    );
  }
  if (!Array.isArray(node.children)) return fromCard(type, node);
  const inside = recordsIn(node.children).map(fromLexical).join('');
  return node.url
    ? `<a href="${escaped(node.url)}">${inside}</a>`
    : wrap(textFrom(node.tag ?? ELEMENTS[type]), inside);
}

function fromMobiledoc({ markups = [], cards = [], sections }: Mobiledoc): string {
  function fromMarkers(markers: Marker[]): string {
    const open: string[] = [];
    return markers
      .map(([type, opened, closed, value]) => {
        const starts = opened.map((index) => {
          const [tag, [, href] = []] = markups[index]!;
          open.push(tag);
          return tag === 'a' ? `<a href="${escaped(href)}">` : `<${tag}>`;
        });
        const ends = open
          .splice(open.length - closed)
          .reverse()
          .map((tag) => `</${tag}>`);
        return starts.join('') + (type === 0 ? escaped(value) : '<br>') + ends.join('');
      })
      .join('');
  }

  return sections
    .map(([type, name, inside]) => {
      if (type === 1) return wrap(textFrom(name), fromMarkers(inside as Marker[]));
      if (type === 3) {
        return wrap(
          textFrom(name),
          (inside as Marker[][]).map((item) => wrap('li', fromMarkers(item))).join(''),
        );
      }
      return type === 2 ? fromCard('image', { src: name }) : fromCard(...cards[name as number]!);
    })
    .join('\n');
}

function fromCard(name: string, card: Node): string {
  if (name === 'linebreak') return '<br>';
  if (name === 'horizontalrule' || name === 'hr') return '<hr>';
  // These two are shown only in mail, to members.
  if (name === 'email' || name === 'email-cta') return '';
  if (name === 'image') {
    return wrap(
      'figure',
      `<img src="${escaped(card.src)}" alt="${escaped(card.alt)}">${card.caption ? wrap('figcaption', textFrom(card.caption)) : ''}`,
    );
  }
  if (name === 'gallery') {
    return recordsIn(card.images)
      .map((image) => fromCard('image', image))
      .join('');
  }
  if (card.code) {
    return `<pre><code class="language-${escaped(card.language)}">${escaped(card.code)}</code></pre>`;
  }
  if (card.markdown) return `\n\n${escaped(card.markdown)}\n\n`;
  const url = escaped(card.url ?? card.buttonUrl ?? card.src);
  if (url) return wrap('p', `<a href="${url}">${escaped(card.buttonText) || url}</a>`);
  return [card.html, card.header, card.heading, card.calloutText, card.content]
    .filter(Boolean)
    .map((html) => wrap('div', textFrom(html)))
    .join('');
}

function parsed(document: unknown): unknown {
  return typeof document === 'string' ? JSON.parse(document) : document;
}

function wrap(tag: string, html: string): string {
  return tag ? `<${tag}>${html}</${tag}>` : html;
}

function escaped(value: unknown): string {
  return escapeXml(textFrom(value));
}
