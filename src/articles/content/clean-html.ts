import type { Element, Root } from 'hast';
import { sanitize } from 'hast-util-sanitize';
import { isWebOrSiteAddress } from '../../platform/forms/index.js';
import { ALLOW_LIST } from './allow-list.js';
import { addParagraphs } from './paragraphs.js';
import { parseHtml } from './parse-html.js';
import { eachElement, tag } from './tree.js';

const PLAIN_EQUIVALENTS: Record<string, string> = {
  ...Object.fromEntries(
    'section article header footer aside main nav address center'.split(' ').map((name) => [name, 'div']),
  ),
  strike: 's',
  tt: 'code',
};

/** What remains of users' HTML when everything outside the allow-list is gone. */
export function cleanHtml(html: string): Root {
  const parsed = parseHtml(html);
  eachElement(parsed, normalize);
  const tree = sanitize(parsed, ALLOW_LIST) as Root;
  dropEmptyImages(tree);
  eachElement(tree, dropEmptyImages);
  addParagraphs(tree);
  eachElement(tree, (element) => holdsLooseParagraphs(element) && addParagraphs(element));
  return tree;
}

function normalize(element: Element): void {
  if (Object.hasOwn(PLAIN_EQUIVALENTS, element.tagName)) {
    element.tagName = PLAIN_EQUIVALENTS[element.tagName]!;
  }
  if (['iframe', 'video', 'audio', 'embed'].includes(element.tagName)) turnIntoLink(element);
  for (const name of ['colSpan', 'rowSpan']) {
    if (Number(element.properties[name]) === 1) delete element.properties[name];
  }
  for (const name of ['href', 'src']) {
    const url = element.properties[name];
    if (typeof url === 'string') element.properties[name] = asBrowsersRead(url);
  }
  // A parser drops one line break after <pre>, so keeping any would change the text with every save.
  const first = element.children[0];
  if (element.tagName === 'pre' && first?.type === 'text') first.value = first.value.replace(/^\n+/, '');
}

// Pages load nothing from other sites that could run, but what was embedded can still be reached.
function turnIntoLink(element: Element): void {
  const source = [element, ...element.children].find(
    (node): node is Element => node.type === 'element' && Boolean(node.properties.src),
  );
  const url = String(source?.properties.src ?? '')
    .trim()
    .replace(/^\/\//, 'https://');
  if (isWebOrSiteAddress(url)) {
    Object.assign(element, tag('a', { href: url }, [{ type: 'text', value: url }]));
  }
}

function asBrowsersRead(url: string): string {
  return url
    .trim()
    .replace(/[\t\n\r]/g, '')
    .replace(/^[a-z]+:/i, (scheme) => scheme.toLowerCase());
}

function holdsLooseParagraphs({ tagName, children }: Element): boolean {
  return (
    ['blockquote', 'div'].includes(tagName) &&
    children.some((node) => node.type === 'text' && /\n[ \t]*\n/.test(node.value.trim()))
  );
}

function dropEmptyImages(parent: Root | Element): void {
  parent.children = parent.children.filter(
    (node) => node.type !== 'element' || node.tagName !== 'img' || node.properties.src,
  );
}
