import { type Editor, Extension, InputRule } from '@tiptap/core';
import { NodeSelection } from '@tiptap/pm/state';
import { move, runCommand } from './commands.js';
import { enclosing, nodesAtHand } from './places.js';

const TYPED_COMMANDS: [RegExp, string][] = [
  [/^!!!\s$/, 'callout'],
  [/^\+\+\+\s$/, 'folding'],
  [/^\$\$\s$/, 'formula'],
  [/\[\^\]$/, 'footnote'],
  [/(?<=^|\s)\[\[$/, 'link'],
];
const WITH_SOURCE = ['formula', 'inlineFormula', 'htmlBlock'];

/** Keys and Markdown for what Tiptap's own extensions have none. */
export const Shortcuts = Extension.create({
  name: 'shortcuts',
  priority: 200,

  addInputRules() {
    return [
      ...TYPED_COMMANDS.map(
        ([find, command]) =>
          new InputRule({
            find,
            handler: ({ state, range }) => {
              state.tr.insertText(' ', range.from, range.to).delete(range.from, range.from + 1);
              queueMicrotask(() => runCommand(this.editor, command));
            },
          }),
      ),
      new InputRule({
        find: /\$\$([^$]+)\$\$$/,
        handler: ({ state, range, match }) =>
          void state.tr.replaceWith(
            range.from,
            range.to,
            state.schema.node('inlineFormula', { source: match[1] }),
          ),
      }),
      new InputRule({
        find: /\[([^[\]]+)\]\(((?:https?:\/\/|mailto:|[/#])[^\s()]*)\)$/,
        handler({ state: { tr, schema }, range, match: [, text, href] }) {
          tr.replaceWith(
            range.from,
            range.to,
            schema.text(text!, [schema.mark('link', { href })]),
          ).removeStoredMark(schema.marks.link!);
        },
      }),
    ];
  },

  addKeyboardShortcuts() {
    const moveBlock = (step: 1 | -1) => (): boolean => {
      const block = nodesAtHand(this.editor.state).at(-1);
      if (block) move(this.editor, block, step);
      return true;
    };
    return {
      'Mod-k': () => {
        runCommand(this.editor, 'link');
        return true;
      },
      'Alt-Shift-ArrowUp': moveBlock(-1),
      'Alt-Shift-ArrowDown': moveBlock(1),
      Enter: () => editSelectedSource(this.editor) || leaveByEnter(this.editor),
    };
  },
});

export function editSelectedSource(editor: Editor): boolean {
  const { selection } = editor.state;
  if (!(selection instanceof NodeSelection) || !WITH_SOURCE.includes(selection.node.type.name)) return false;
  runCommand(editor, 'editSource', { node: selection.node, position: selection.from });
  return true;
}

/** Enter in a caption or a footnote goes on with the text, instead of splitting the figure or making a note without a mark. */
function leaveByEnter(editor: Editor): boolean {
  const { state } = editor;
  const { $from } = state.selection;
  const note = enclosing(state, 'footnote');
  if (note) {
    let afterMark = 0;
    state.doc.descendants((node, position) => {
      if (node.type.name === 'footnoteMark' && node.attrs.note === note.node.attrs.id) {
        afterMark ||= position + 1;
      }
    });
    return afterMark > 0 && editor.chain().setTextSelection(afterMark).scrollIntoView().run();
  }
  if ($from.parent.type.name === 'foldingTitle') return editor.commands.setTextSelection($from.after() + 1);
  if (!['figure', 'caption'].includes($from.parent.type.name)) return false;

  const figure =
    enclosing(state, 'gallery') ?? enclosing(state, 'figure') ?? enclosing(state, 'figureGroup')!;
  const after = figure.position + figure.node.nodeSize;
  const next = state.doc.nodeAt(after);
  const chain = editor.chain();
  if (next?.type.name !== 'paragraph' || next.childCount > 0) {
    chain.insertContentAt(after, { type: 'paragraph' });
  }
  return chain
    .setTextSelection(after + 1)
    .scrollIntoView()
    .run();
}
