import { type Editor, Node } from '@tiptap/core';
import { Fragment, type Node as DocumentNode, Slice } from '@tiptap/pm/model';
import { type EditorState, Plugin, TextSelection, type Transaction } from '@tiptap/pm/state';
import type { Placed } from '../tools/places.js';
import { own } from './attributes.js';
import { element } from './blocks.js';

const FootnoteMark = Node.create({
  name: 'footnoteMark',
  group: 'inline',
  inline: true,
  atom: true,
  addAttributes: () => own({ note: '', anchor: null, number: '', carried: null }),
  parseHTML: () => [
    {
      tag: 'sup.footnoteMark',
      priority: 60,
      getAttrs(mark) {
        const link = mark.querySelector('a[href^="#"]');
        return link
          ? {
              note: link.getAttribute('href')!.slice(1),
              anchor: link.id || null,
              number: link.textContent,
              carried: mark.dataset.note,
            }
          : false;
      },
    },
  ],
  renderHTML: ({ node: { attrs } }) => [
    'sup',
    { class: 'footnoteMark', 'data-note': attrs.carried as string },
    ['a', { href: `#${attrs.note}`, id: attrs.anchor as string }, String(attrs.number)],
  ],
  addProseMirrorPlugins: () => [
    new Plugin({
      props: {
        transformCopied: (slice, { state }) =>
          new Slice(withNotes(slice.content, notesIn(state.doc)), slice.openStart, slice.openEnd),
      },
      appendTransaction: (changes, _, state) =>
        changes.some((change) => change.docChanged && change.getMeta('addToHistory') !== false)
          ? putInOrder(state)
          : undefined,
    }),
  ],
});

export const FOOTNOTES = [
  FootnoteMark,
  element('footnotes', 'ol.footnotes', { group: 'block', content: 'footnote+', isolating: true }),
  element('footnote', 'li', {
    content: 'block+',
    isolating: true,
    parseHTML: () => [{ tag: 'ol.footnotes > li', priority: 60 }],
  }),
];

/** Puts a mark at the cursor, and the cursor into its note. */
export function addFootnote({ view, schema }: Editor): void {
  const id = `fn-${randomPart()}`;
  const { tr, selection } = view.state;
  tr.insert(selection.to, schema.node('footnoteMark', { note: id, anchor: `${id}-mark` }));
  view.dispatch(
    tr.insert(
      tr.doc.content.size,
      schema.node('footnotes', null, schema.node('footnote', { id }, schema.node('paragraph'))),
    ),
  );
  view.state.doc.descendants((node, position) => {
    if (node.attrs.id === id) {
      view.dispatch(
        view.state.tr.setSelection(TextSelection.create(view.state.doc, position + 2)).scrollIntoView(),
      );
    }
  });
}

/** For text from elsewhere, whose first footnote would have the id of this article's first. */
export function withOwnFootnoteIds(body: HTMLElement): HTMLElement {
  const suffix = `-${randomPart()}`;
  for (const named of body.querySelectorAll('.footnotes > [id], .footnoteMark > [id]')) named.id += suffix;
  for (const link of body.querySelectorAll('.footnoteMark > a')) {
    link.setAttribute('href', link.getAttribute('href') + suffix);
  }
  return body;
}

/** Numbers the marks, and keeps the notes in one list in their order. A note that has lost its mark stays, unless it is empty. */
function putInOrder({ tr, schema }: EditorState): Transaction | undefined {
  unpackNotes(tr);
  const { doc } = tr;
  const lists: Placed[] = [];
  doc.forEach((node, position) => node.type.name === 'footnotes' && lists.push({ node, position }));
  if (lists.length === 0) return undefined;

  const notes = notesIn(doc);
  const ordered = new Set<DocumentNode>();
  doc.descendants((mark, position) => {
    const note = mark.type.name === 'footnoteMark' && notes.find(({ attrs }) => attrs.id === mark.attrs.note);
    if (!note) return;
    const number = String([...ordered.add(note)].indexOf(note) + 1);
    if (mark.attrs.number !== number) tr.setNodeAttribute(position, 'number', number);
  });
  for (const note of notes) if (note.nodeSize > 4) ordered.add(note);

  const wanted = [...ordered];
  if (lists.length > 1 || notes.some((note, index) => note !== wanted[index])) {
    for (const { node, position } of lists.reverse()) tr.delete(position, position + node.nodeSize);
    if (wanted.length > 0) tr.insert(tr.doc.content.size, schema.node('footnotes', null, wanted));
  }
  return tr.docChanged ? tr : undefined;
}

function notesIn(doc: DocumentNode): DocumentNode[] {
  return doc.children.flatMap((block) => (block.type.name === 'footnotes' ? block.children : []));
}

/** A copied mark carries its note along, since it may be pasted into another article. */
function withNotes(copied: Fragment, notes: DocumentNode[]): Fragment {
  const pack = (node: DocumentNode): DocumentNode => {
    const note = node.type.name === 'footnoteMark' && notes.find(({ attrs }) => attrs.id === node.attrs.note);
    if (note) {
      return node.type.create({ ...node.attrs, carried: JSON.stringify(note.toJSON()) }, null, node.marks);
    }
    return node.isLeaf ? node : node.copy(withNotes(node.content, notes));
  };
  return Fragment.from(copied.content.map(pack));
}

function unpackNotes(tr: Transaction): void {
  const { doc } = tr;
  const { schema } = doc.type;
  doc.descendants((mark, position) => {
    if (!mark.attrs.carried) return;
    const note = schema.nodeFromJSON(JSON.parse(mark.attrs.carried as string));
    tr.setNodeAttribute(position, 'carried', null);
    if (notesIn(doc).some((own) => own.eq(note))) return;
    const id = `fn-${randomPart()}`;
    tr.setNodeAttribute(position, 'note', id).setNodeAttribute(position, 'anchor', `${id}-mark`);
    tr.insert(
      tr.doc.content.size,
      schema.node('footnotes', null, schema.node('footnote', { id }, note.content)),
    );
  });
}

function randomPart(): string {
  return Math.random().toString(36).slice(2, 7);
}
