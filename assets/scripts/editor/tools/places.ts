import type { Node } from '@tiptap/pm/model';
import { type EditorState, NodeSelection } from '@tiptap/pm/state';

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

/** Puts a floating element at a point of the window, but within the width of its parent. */
export function placeAt(element: HTMLElement, left: number, top: number): void {
  const parent = element.parentElement!.getBoundingClientRect();
  element.style.left = `${Math.max(0, Math.min(left - parent.left, parent.width - element.offsetWidth))}px`;
  element.style.top = `${top - parent.top}px`;
}
