import { DOMSerializer, Fragment, type Node, type Schema } from '@tiptap/pm/model';
import { unwrap } from './inert.js';

// Images in it are not loaded.
const inert = document.implementation.createHTMLDocument();
const written = new WeakMap<Node, string>();

/** A block that nobody touches is saved exactly as it was opened. */
export function rememberHtml(block: Node, html: string): void {
  written.set(block, html);
}

export function htmlOf(doc: Node): string {
  for (const block of doc.children) if (!written.has(block)) written.set(block, write(block));
  return doc.children
    .map((block) => written.get(block))
    .filter(Boolean)
    .join('\n');
}

export function elementsOf(schema: Schema, blocks: Fragment): HTMLElement {
  const holder = inert.createElement('div');
  DOMSerializer.fromSchema(schema).serializeFragment(blocks, { document: inert }, holder);
  return holder;
}

function write(block: Node): string {
  const holder = elementsOf(block.type.schema, Fragment.from(block));
  const each = (selector: string, change: (element: HTMLElement) => unknown): void =>
    holder.querySelectorAll<HTMLElement>(selector).forEach(change);

  each('[contenteditable]', (element) => element.removeAttribute('contenteditable'));
  each('figcaption:empty, :scope > p:empty:not([id])', (element) => element.remove());
  each(
    ':is(li, td, th, dd) > p:first-child:only-of-type',
    (paragraph) => paragraph.hasAttributes() || unwrap(paragraph),
  );
  for (const span of ['colspan', 'rowspan']) each(`[${span}="1"]`, (cell) => cell.removeAttribute(span));
  each('table', (table) => restoreSections(table as HTMLTableElement));

  // As text, since parsing it could change it.
  const sources: string[] = [];
  each('[data-html]', (element) => {
    sources.push(element.dataset.html!);
    element.replaceWith('\0');
  });
  return holder.innerHTML.replaceAll('\0', () => sources.shift() ?? '');
}

function restoreSections(table: HTMLTableElement): void {
  const rows = [...table.rows];
  for (const [index, row] of rows.entries()) {
    const isHeader =
      index === 0 &&
      rows.length > 1 &&
      [...row.cells].every((cell) => cell.localName === 'th' && cell.rowSpan === 1);
    const { section } = row.dataset;
    delete row.dataset.section;
    // A row that was added above the head, or below the foot, must not be overtaken.
    if ((isHeader || section === 'thead') && row === table.tBodies[0]!.rows[0]) {
      table.createTHead().append(row);
    } else if (
      section === 'tfoot' &&
      rows.slice(index + 1).every(({ dataset }) => dataset.section === 'tfoot')
    ) {
      table.createTFoot().append(row);
    }
  }
  if (table.dataset.caption) table.createCaption().textContent = table.dataset.caption;
  delete table.dataset.caption;
}
