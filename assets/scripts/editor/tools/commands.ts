import type { Editor } from '@tiptap/core';
import { NodeSelection, TextSelection } from '@tiptap/pm/state';
import { whileUploading } from '../page/status.js';
import { addFootnote } from '../schema/footnotes.js';
import { askForEmbed, askForLink, askForSource } from './dialogs.js';
import {
  blockFor,
  DOCUMENTS,
  embedBlock,
  galleryOf,
  insertBlocks,
  insertFiles,
  linkBlock,
  takeFiles,
} from './inserting.js';
import { chooseFromLibrary } from './library.js';
import { enclosing, keepPlace, type Placed } from './places.js';
import { chooseFiles, IMAGES, type Media, uploadAll } from './uploads.js';

/** `target` is the block whose toolbar was used. */
type Command = (editor: Editor, target?: Placed) => unknown;

const setLook =
  (look: string | null): Command =>
  (editor, target) =>
    setAttribute(editor, target!, 'class', look);
const addFiles =
  (accept: string): Command =>
  async (editor) =>
    insertFiles(editor, await chooseFiles(accept, true));

export const COMMANDS: Record<string, Command> = {
  bold: (editor) => editor.commands.toggleBold(),
  italic: (editor) => editor.commands.toggleItalic(),
  strike: (editor) => editor.commands.toggleStrike(),
  code: (editor) => editor.commands.toggleCode(),
  link: editLink,
  unlink: (editor) => editor.commands.unsetLink(),
  heading: (editor) => editor.commands.toggleHeading({ level: 2 }),
  subheading: (editor) => editor.commands.toggleHeading({ level: 3 }),
  bulletList: (editor) => editor.commands.toggleBulletList(),
  numberedList: (editor) => editor.commands.toggleOrderedList(),
  quote: (editor) => editor.commands.toggleBlockquote(),
  codeBlock: (editor) => editor.commands.toggleCodeBlock(),
  callout: (editor) => editor.commands.wrapIn('callout'),
  divider: (editor) => editor.commands.setHorizontalRule(),
  footnote: addFootnote,
  folding(editor) {
    insertBlocks(editor, [{ type: 'folding', content: [{ type: 'foldingTitle' }, { type: 'paragraph' }] }]);
    const folding = enclosing(editor.state, 'folding');
    if (folding) editor.commands.setTextSelection(folding.position + 2);
  },
  formula: (editor) => addSource(editor, 'formula'),
  inlineFormula: (editor) => addSource(editor, 'inlineFormula'),
  html: (editor) => addSource(editor, 'htmlBlock'),
  editSource,
  async button(editor) {
    const link = await askForLink({ href: '', text: '' });
    if (link?.href) {
      insertBlocks(editor, [linkBlock('button', link.href, link.text || link.href), { type: 'paragraph' }]);
    }
  },
  async embed(editor) {
    const video = await askForEmbed();
    if (video) insertBlocks(editor, [embedBlock(video.href, video.text)!]);
  },

  image: addFiles(IMAGES),
  video: addFiles('video/*'),
  audio: addFiles('audio/*'),
  file: addFiles(''),
  document: async (editor) => takeFiles(editor, await chooseFiles(`${DOCUMENTS},${IMAGES}`, true)),
  async library(editor) {
    const media = await chooseFromLibrary();
    if (media) insertBlocks(editor, [blockFor(media)]);
  },
  gallery: (editor) => withImages(editor, (images) => insertBlocks(editor, [galleryOf(images)])),
  addToGallery: (editor) =>
    withImages(editor, (images) => {
      const gallery = enclosing(editor.state, 'gallery');
      if (!gallery) return insertBlocks(editor, [galleryOf(images)]);
      editor.commands.insertContentAt(
        gallery.position + gallery.node.nodeSize - gallery.node.lastChild!.nodeSize - 1,
        images.map(blockFor),
      );
    }),

  table: (editor) => editor.commands.insertTable({ rows: 3, cols: 3 }),
  addRow: (editor) => editor.commands.addRowAfter(),
  addColumn: (editor) => editor.commands.addColumnAfter(),
  deleteRow: (editor) => editor.commands.deleteRow(),
  deleteColumn: (editor) => editor.commands.deleteColumn(),
  headerRow: (editor) => editor.commands.toggleHeaderRow(),

  narrow: setLook('narrow'),
  usual: setLook(null),
  wide: setLook('wide'),
  full: setLook('full'),
  note: setLook(null),
  tip: setLook('tip'),
  warning: setLook('warning'),
  moveUp: (editor, target) => move(editor, target!, -1),
  moveDown: (editor, target) => move(editor, target!, 1),
  remove(editor, target) {
    const parent = editor.state.doc.resolve(target!.position).parent;
    // A gallery would be given an empty picture in place of its last one.
    const { position, node } =
      parent.type.name === 'gallery' && parent.childCount === 2
        ? enclosing(editor.state, 'gallery')!
        : target!;
    editor.commands.deleteRange({ from: position, to: position + node.nodeSize });
  },
};

export function runCommand(editor: Editor, name: string, target?: Placed): void {
  editor.view.focus();
  void COMMANDS[name]!(editor, target);
}

export function setAttribute(
  { view }: Editor,
  { position }: Placed,
  name: string,
  value: string | null,
): void {
  view.dispatch(view.state.tr.setNodeAttribute(position, name, value));
}

async function editLink(editor: Editor): Promise<void> {
  editor.commands.extendMarkRange('link');
  const { from, to } = editor.state.selection;
  const before = editor.getAttributes('link');
  const selected = editor.state.doc.textBetween(from, to, ' ').trim();
  const answer = await askForLink({ href: String(before.href ?? ''), text: selected });
  const chain = editor.chain().focus();
  const attrs = { ...before, href: answer?.href ?? '' };
  if (!answer) {
    chain.run();
  } else if (!answer.href) {
    chain.unsetLink().run();
  } else if (from < to && answer.text === selected) {
    chain.setLink(attrs).setTextSelection(to).run();
  } else {
    chain
      .insertContent({ type: 'text', text: answer.text || answer.href, marks: [{ type: 'link', attrs }] })
      .run();
  }
}

async function addSource(editor: Editor, type: string): Promise<void> {
  const { from, to } = editor.state.selection;
  const source = await askForSource(
    type === 'htmlBlock' ? 'html' : 'formula',
    editor.state.doc.textBetween(from, to),
  );
  editor.view.focus();
  if (source && type === 'inlineFormula') editor.commands.insertContent({ type, attrs: { source } });
  else if (source) insertBlocks(editor, [{ type, attrs: { source } }, { type: 'paragraph' }]);
}

async function editSource(editor: Editor, target?: Placed): Promise<void> {
  const source = await askForSource(
    target!.node.type.name === 'htmlBlock' ? 'html' : 'formula',
    String(target!.node.attrs.source),
  );
  editor.view.focus();
  if (source) setAttribute(editor, target!, 'source', source);
  else if (source === '') COMMANDS.remove!(editor, target);
}

async function withImages(editor: Editor, use: (images: Media[]) => void): Promise<void> {
  const files = await chooseFiles(IMAGES, true);
  if (files.length === 0) return;
  const atPlace = keepPlace(editor);
  await whileUploading(async (notes) => {
    const images = await uploadAll(files, notes, { onlyImages: true });
    atPlace(() => images.length > 0 && use(images));
  });
}

/** Swaps a block with its neighbour. */
export function move({ state, view }: Editor, { node, position }: Placed, step: 1 | -1): void {
  const $block = state.doc.resolve(position);
  const neighbour = $block.parent.maybeChild($block.index() + step);
  if (!neighbour || ['caption', 'foldingTitle'].includes(neighbour.type.name)) return;
  const place = position + step * neighbour.nodeSize;
  const change = state.tr.delete(position, position + node.nodeSize).insert(place, node);
  const isInside = state.selection.from > position;
  change.setSelection(
    isInside
      ? TextSelection.near(change.doc.resolve(state.selection.from + place - position))
      : NodeSelection.create(change.doc, place),
  );
  view.dispatch(change.scrollIntoView());
}
