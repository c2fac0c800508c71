import { DOMParser, Fragment, type Node, type Schema } from '@tiptap/pm/model';
import { BLOCK, parseInert, unwrap, wrapLooseText } from './inert.js';
import { normalize } from './normalize.js';
import { outlineOf } from './outline.js';
import { elementsOf, rememberHtml } from './saving.js';

/** The text of the form's field as blocks. Plain text gets the paragraphs that the server would give it. */
export function open(schema: Schema, typed: string): Node[] {
  // A browser would drop all that follows a tag that is never closed.
  const end = typed.lastIndexOf('>') + 1;
  const body = parseInert(typed.slice(0, end) + typed.slice(end).replaceAll('<', '&lt;'));
  for (const node of [...body.childNodes]) if (node instanceof Text) breakLines(node);
  return blocksOf(schema, body);
}

/** Each block is written out again and compared. One that the editor would change becomes an HTML block. */
export function blocksOf(schema: Schema, body: HTMLElement): Node[] {
  // Otherwise one odd element would make an HTML block of all that is wrapped with it.
  for (
    let wrapper;
    (wrapper = body.querySelector(':scope > div:not([id], [lang], [dir], [title], [class])'));
  ) {
    wrapLooseText(wrapper);
    unwrap(wrapper);
  }
  wrapLooseText(body);
  return [...body.children].flatMap((element) => {
    const source = element.outerHTML.replaceAll(' data-style="', ' style="');
    const holder = body.ownerDocument.createElement('div');
    holder.append(element);
    normalize(holder);
    const outline = outlineOf(holder);
    const { children } = DOMParser.fromSchema(schema).parse(holder);
    if (!outline) return [];
    if (outline !== outlineOf(elementsOf(schema, Fragment.from(children)))) {
      return schema.node('htmlBlock', { source });
    }
    if (children.length === 1) rememberHtml(children[0]!, source);
    return children;
  });
}

function breakLines(text: Text): void {
  const isBlock = (node: ChildNode | null): boolean =>
    !node || (node instanceof Element && node.matches(BLOCK));
  if (!text.data.trim() && (isBlock(text.previousSibling) || isBlock(text.nextSibling))) return;
  const lines = isBlock(text.previousSibling) ? text.data.trimStart() : text.data;
  const parts = (isBlock(text.nextSibling) ? lines.trimEnd() : lines).split(/(\n\s*)/);
  // An empty paragraph parts the runs of loose text, and is then dropped.
  const breakFor = (space: string): Element =>
    text.ownerDocument.createElement(/\n\s*\n/.test(space) ? 'p' : 'br');
  text.replaceWith(...parts.map((part, index) => (index % 2 === 0 ? part : breakFor(part))));
}
