import { type AnyExtension, Mark } from '@tiptap/core';
import { Table, TableCell, TableHeader, TableRow } from '@tiptap/extension-table';
import StarterKit from '@tiptap/starter-kit';
import { commonAttributes } from './attributes.js';
import { Anchor, BLOCKS, HtmlBlock } from './blocks.js';
import { Captions } from './captions.js';
import { FIGURES } from './figures.js';
import { FOOTNOTES } from './footnotes.js';
import { FORMULAS } from './formulas.js';
import { RoomAtTheEnd } from './room-at-the-end.js';

const PLAIN_MARKS = ['sub', 'sup', 'mark', 'small', 'abbr', 'cite', 'q', 'kbd', 'samp', 'var', 'ins', 'del'];

const plainMark = (tag: string, selector = tag): Mark =>
  Mark.create({
    name: tag,
    parseHTML: () => [{ tag: selector, priority: 55 }],
    renderHTML: ({ HTMLAttributes }) => [tag, HTMLAttributes, 0],
  });

// Articles from other programs hold more than these extensions expect.
const WIDENED: Record<string, object> = {
  code: { excludes: '' },
  listItem: { content: 'block+' },
  link: { inclusive: false },
};

const Basics = StarterKit.extend({
  addExtensions() {
    return this.parent!().map((extension) =>
      WIDENED[extension.name] ? (extension as Mark).extend(WIDENED[extension.name]) : extension,
    );
  },
}).configure({
  trailingNode: false,
  dropcursor: { color: 'var(--accent)', width: 2 },
  link: {
    openOnClick: false,
    HTMLAttributes: { target: null, rel: null },
    // The server decides which addresses stay.
    isAllowedUri: (url) => !/^\W*(javascript|data|vbscript):/i.test(url),
    shouldAutoLink: (url) => /^(https?:\/\/|www\.)/i.test(url),
  },
});

// Without the widths of columns, which would be inline styles.
const PlainTable = Table.extend({
  renderHTML: ({ HTMLAttributes }) => ['table', HTMLAttributes, ['tbody', 0]],
}).configure({ View: null });

const OWN = [
  ...BLOCKS,
  ...FIGURES,
  ...FOOTNOTES,
  Anchor,
  ...PLAIN_MARKS.map((tag) => plainMark(tag)),
  plainMark('span', 'span:is([id], [lang], [dir], [title])'),
];
const OF_TIPTAP =
  'paragraph heading blockquote bulletList orderedList listItem codeBlock horizontalRule table tableRow tableCell tableHeader bold italic strike underline code link';

/** Everything that the text can hold. */
export const SCHEMA: AnyExtension[] = [
  Basics,
  PlainTable,
  TableRow,
  TableCell,
  TableHeader,
  ...OWN,
  ...FORMULAS,
  HtmlBlock,
  Captions,
  RoomAtTheEnd,
  commonAttributes([...OF_TIPTAP.split(' '), ...OWN.map(({ name }) => name)]),
];
