import { Extension } from '@tiptap/core';
import { Fragment, type Node, Slice } from '@tiptap/pm/model';
import { type EditorState, Plugin, TextSelection, type Transaction } from '@tiptap/pm/state';
import { ReplaceAroundStep } from '@tiptap/pm/transform';

const BLOCK_KEYS = [
  'Mod-Shift-7',
  'Mod-Shift-8',
  'Mod-Shift-b',
  ...[...'0123456c'].map((key) => `Mod-Alt-${key}`),
];

/** A caption, like the title of a folding section, is one line. Nothing typed or pasted there changes the block around it. */
export const Captions = Extension.create({
  name: 'captions',
  priority: 300,

  addKeyboardShortcuts() {
    return Object.fromEntries(BLOCK_KEYS.map((key) => [key, () => isInCaption(this.editor.state)]));
  },

  addProseMirrorPlugins: () => [
    new Plugin({
      filterTransaction: (change) => !turnsFigureIntoText(change),
      props: {
        // Every shortcut for a block ends in one of these.
        handleTextInput(view, from, to, text) {
          const isTaken = isInCaption(view.state) && /^[\s-]$/.test(text);
          if (isTaken) view.dispatch(view.state.tr.insertText(text, from, to));
          return isTaken;
        },
        transformCopied: (slice, { state }) =>
          isInCaption(state) &&
          state.selection instanceof TextSelection &&
          state.selection.$from.sameParent(state.selection.$to)
            ? state.doc.slice(state.selection.from, state.selection.to)
            : slice,
        transformPasted: (slice, { state, dragging }) => (dragging ? slice : fitted(slice, state)),
      },
    }),
  ],
});

export function isInCaption({ selection }: EditorState): boolean {
  return ['figure', 'caption', 'foldingTitle'].includes(selection.$from.parent.type.name);
}

/** In a caption, blocks of text become its lines. What holds more than text stays as it is. */
export function fitted(slice: Slice, state: EditorState): Slice {
  if (!isInCaption(state)) return slice;
  const inline: Node[] = [];
  let isOnlyText = true;
  slice.content.descendants((node) => {
    isOnlyText &&= node.type.name !== 'figure' && !(node.isBlock && node.isAtom);
    if (node.isTextblock && inline.length > 0) inline.push(state.schema.node('hardBreak'));
    if (node.isInline) inline.push(node);
  });
  return isOnlyText ? new Slice(Fragment.from(inline), 0, 0) : slice;
}

function turnsFigureIntoText({ steps, docs, doc }: Transaction): boolean {
  return steps.some(
    (step, index) =>
      step instanceof ReplaceAroundStep &&
      step.gapFrom === step.from + 1 &&
      docs[index]!.nodeAt(step.from)?.type.name === 'figure' &&
      !(docs[index + 1] ?? doc).nodeAt(step.from)?.attrs.kind,
  );
}
