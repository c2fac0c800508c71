import { embedOf } from '../../../../src/articles/content/formats/embeds.js';
import { BLOCK, parseInert, rename, unwrap, wrapLooseText } from '../html/inert.js';
import { Styles } from './styles.js';
import { readWordProcessors } from './word-processors.js';

type Format = Partial<Record<'strong' | 'em' | 'u' | 's' | 'sub' | 'sup' | 'code', boolean>>;

const DROPPED =
  'script, meta, link, title, xml, noscript, template, svg, button, select, textarea, input, colgroup, [hidden], .Apple-interchange-newline';
const KEPT = `${BLOCK}, thead, tbody, tfoot, tr, td, th, caption, br, img, audio, video, a[href], mark, kbd, abbr, cite, q`;
const AS_DIVISIONS = 'section, article, main, header, footer, aside, nav, address, center';
const ATTRIBUTES = ['href', 'src', 'alt', 'colspan', 'rowspan', 'start'];
const BY_TAG: Record<string, keyof Format> = {
  b: 'strong',
  strong: 'strong',
  i: 'em',
  em: 'em',
  u: 'u',
  s: 's',
  strike: 's',
  del: 's',
  sub: 'sub',
  sup: 'sup',
  code: 'code',
  tt: 'code',
  samp: 'code',
};
// These are complete as they are.
const OURS = '.footnoteMark, [data-ready]';

/** What another program has copied, with its meaning and without its styling. */
export function meaningOf(html: string): HTMLElement {
  const body = parseInert(html);
  const styles = new Styles(html);
  readWordProcessors(body, styles);
  readFormulasAndVideos(body);
  for (const element of body.querySelectorAll(DROPPED)) element.remove();
  strip(body, {}, styles);
  tidy(body);
  return body;
}

/** An editor for code copies one box of fixed-width lines. */
export function isFromCodeEditor(html: string): boolean {
  const styles = new Styles(html);
  const [box, ...others] = parseInert(html).querySelectorAll(':scope > :not(meta)');
  return (
    box?.localName === 'div' &&
    others.length === 0 &&
    styles.isMonospace(box) &&
    styles.of(box, 'white-space').startsWith('pre')
  );
}

function readFormulasAndVideos(body: HTMLElement): void {
  const ready = (old: Element, tag: string, className: string, content: Node | string): void => {
    const element = Object.assign(body.ownerDocument.createElement(tag), { className });
    element.dataset.ready = '';
    element.append(content);
    old.replaceWith(element);
  };
  for (const tex of body.querySelectorAll('annotation[encoding="application/x-tex"]')) {
    const math = tex.closest('math')!;
    const whole = math.closest('.katex-display') ?? math.closest('.katex, .mwe-math-element, .math') ?? math;
    ready(whole, math.getAttribute('display') === 'block' ? 'div' : 'span', 'math', tex.textContent.trim());
  }
  for (const frame of body.querySelectorAll('iframe[src]')) {
    const src = frame.getAttribute('src')!;
    const href = embedOf(src)?.page;
    const link = Object.assign(body.ownerDocument.createElement('a'), {
      href: href ?? src,
      textContent: frame.getAttribute('title') || (href ?? src),
    });
    ready(frame, href ? 'figure' : 'p', href ? 'embed' : '', link);
  }
}

/** Formats go onto the text itself, since an inner style can undo an outer one. */
function strip(parent: Element, format: Format, styles: Styles): void {
  for (const node of [...parent.childNodes]) {
    if (node instanceof Text) wrap(node, format);
    if (node instanceof Comment) node.remove();
    if (!(node instanceof Element) || node.matches(OURS)) continue;
    if (styles.of(node, 'display') === 'none') {
      node.remove();
    } else if (node.localName === 'pre') {
      node.replaceWith(codeBlockOf(node));
    } else {
      strip(node, formatOf(node, format, styles), styles);
      simplify(node);
    }
  }
}

function formatOf(element: Element, outer: Format, styles: Styles): Format {
  const format = { ...outer };
  const [weight, slant, line, raised] = [
    'font-weight',
    'font-style',
    'text-decoration(?:-line)?',
    'vertical-align',
  ].map((name) => styles.of(element, name));
  if (BY_TAG[element.localName]) format[BY_TAG[element.localName]!] = true;
  if (weight) format.strong = weight.startsWith('bold') || Number(weight) >= 600;
  if (slant) format.em = slant !== 'normal';
  format.u ||= line!.includes('underline');
  format.s ||= line!.includes('line-through');
  format.sub ||= raised === 'sub';
  format.sup ||= raised === 'super';
  format.code ||= element.matches('span, font') && styles.isMonospace(element);
  // That is only how these look.
  if (element.closest('h1, h2, h3, h4, h5, h6, th, dt, summary')) format.strong = false;
  if (element.closest('a[href]')) format.u = false;
  return format;
}

function wrap(text: Text, format: Format): void {
  if (!text.data.trim() && (!format.code || text.data.includes('\n'))) return;
  let outer: ChildNode = text;
  for (const [name] of Object.entries(format).filter(([, isOn]) => isOn)) {
    const mark = text.ownerDocument.createElement(name);
    outer.replaceWith(mark);
    mark.append(outer);
    outer = mark;
  }
}

function simplify(element: Element): void {
  if (element.matches('.footnotes, .footnotes > li')) return;
  const source = element.matches('audio, video') && element.querySelector('source[src]');
  if (source) element.setAttribute('src', source.getAttribute('src')!);
  for (const name of element.getAttributeNames()) {
    if (!ATTRIBUTES.includes(name)) element.removeAttribute(name);
  }
  const isEmptyLink =
    element.localName === 'a' && !element.textContent.trim() && !element.querySelector('img');
  if (element.matches(AS_DIVISIONS)) rename(element, 'div');
  else if (isEmptyLink || !element.matches(KEPT)) unwrap(element);
}

function codeBlockOf(source: Element, text?: string): Element {
  const classes = [source.parentElement, source, source.querySelector('code')]
    .map((element) => element?.className)
    .join(' ');
  const language = /\b(?:language|lang|highlight-source)-([\w+#-]+)/.exec(classes)?.[1];
  for (const lineBreak of source.querySelectorAll('br')) lineBreak.replaceWith('\n');
  const [block, code] = ['pre', 'code'].map((name) => source.ownerDocument.createElement(name));
  if (language) code!.className = `language-${language}`;
  code!.textContent = (text ?? source.textContent).replaceAll('\u00a0', ' ').replace(/\n$/, '');
  block!.append(code!);
  return block!;
}

function tidy(body: HTMLElement): void {
  for (const division of [...body.querySelectorAll('div:not(.math)')].reverse()) {
    wrapLooseText(division);
    unwrap(division);
  }
  // Word processors make room with empty lines.
  if (body.querySelector(BLOCK)) wrapLooseText(body);
  for (const paragraph of body.querySelectorAll('p')) {
    if (!paragraph.textContent.trim() && !paragraph.querySelector('img, audio, video')) paragraph.remove();
  }
  joinLinesOfCode(body);
  for (const media of body.querySelectorAll(':scope > p > :is(img, audio, video):only-child')) {
    if (!media.parentElement!.textContent.trim()) rename(media.parentElement!, 'figure');
  }
  for (const table of body.querySelectorAll('table')) findHeader(table);
}

/** In a word processor each line of code is a paragraph in a fixed-width font. */
function joinLinesOfCode(body: HTMLElement): void {
  const isLine = (element: Element | null): element is Element =>
    element?.localName === 'p' &&
    [...element.childNodes].every(
      (node) => ['CODE', 'BR'].includes(node.nodeName) || (node instanceof Text && !node.data.trim()),
    );
  for (const first of [...body.children]) {
    if (!first.isConnected || !isLine(first) || !isLine(first.nextElementSibling)) continue;
    const lines = [first];
    while (isLine(lines.at(-1)!.nextElementSibling)) lines.push(lines.at(-1)!.nextElementSibling!);
    first.before(
      codeBlockOf(first, lines.map(({ textContent }) => textContent.replace(/\s*\n\s*/g, ' ')).join('\n')),
    );
    for (const line of lines) line.remove();
  }
}

/** A spreadsheet has no header cells, only a first row in bold. */
function findHeader({ rows }: HTMLTableElement): void {
  const cells = [...(rows[0]?.cells ?? [])];
  const boldIn = (cell: Element): string =>
    [...cell.querySelectorAll('strong')].map(({ textContent }) => textContent).join('');
  const letters = (text: string): string => text.replace(/\s/g, '');
  if (
    rows.length < 2 ||
    !cells.some(boldIn) ||
    cells.some((cell) => letters(boldIn(cell)) !== letters(cell.textContent))
  ) {
    return;
  }
  for (const cell of cells) rename(cell, 'th').querySelectorAll('strong').forEach(unwrap);
}
