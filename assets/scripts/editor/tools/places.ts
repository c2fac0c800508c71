import type { Editor, EditorEvents } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { type EditorState, NodeSelection, type Selection, TextSelection } from '@tiptap/pm/state';

export interface Placed {
  node: Node;
  position: number;
}

/** The selected node and those around the cursor, from the inside out. */
export function nodesAtHand({ selection }: EditorState): Placed[] {
  const { $from, from } = selection;
  const nodes = selection instanceof NodeSelection ? [{ node: selection.node, position: from }] : [];
  for (let depth = $from.depth; depth > 0; depth--) {
    nodes.push({ node: $from.node(depth), position: $from.before(depth) });
  }
  return nodes;
}

export function enclosing(state: EditorState, type: string): Placed | undefined {
  return nodesAtHand(state).find(({ node }) => node.type.name === type);
}

/**
 * For what takes a while to arrive. Gives a function that runs an insertion where the cursor is now, and leaves alone
 * whatever the writer has gone on to.
 */
export function keepPlace(editor: Editor): (insert: () => unknown) => void {
  const { doc, selection } = editor.state;
  const place = follow(editor);
  return (insert) => {
    // It may be showing the source, whose edits must get into the text first.
    editor.view.dom.dispatchEvent(new Event('beforeinsert'));
    const hasGoneOn = editor.state.doc !== doc || !editor.state.selection.eq(selection);
    const focused = document.activeElement as HTMLElement;
    const own = follow(editor);
    const select = (wanted: Selection): void => editor.view.dispatch(editor.state.tr.setSelection(wanted));
    const kept = place();
    select(hasGoneOn ? TextSelection.between(kept.$to, kept.$to) : kept);
    insert();
    const current = own();
    if (!hasGoneOn) return;
    select(current);
    focused.focus();
  };
}

/** Gives a function that stops following the selection through changes, and says where it has got to. */
function follow(editor: Editor): () => Selection {
  let bookmark = editor.state.selection.getBookmark();
  const map = ({ transaction, appendedTransactions }: EditorEvents['transaction']): void => {
    for (const { mapping } of [transaction, ...appendedTransactions]) bookmark = bookmark.map(mapping);
  };
  editor.on('transaction', map);
  return () => {
    editor.off('transaction', map);
    return bookmark.resolve(editor.state.doc);
  };
}

/** Puts a floating element at a point of the window, but within the width of its parent. */
export function placeAt(element: HTMLElement, left: number, top: number): void {
  const parent = element.parentElement!.getBoundingClientRect();
  element.style.left = `${Math.max(0, Math.min(left - parent.left, parent.width - element.offsetWidth))}px`;
  element.style.top = `${top - parent.top}px`;
}
