import { Extension } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { type EditorState, Plugin } from '@tiptap/pm/state';
import { Decoration, DecorationSet } from '@tiptap/pm/view';
import { directionOf, hasRightToLeft } from '../../../../src/platform/i18n/direction.js';
import { words } from '../page/parts.js';

type Marking = [from: number, to: number, attributes: Record<string, string>];

const PLACEHOLDERS: Record<string, string> = {
  figure: words.caption,
  caption: words.caption,
  foldingTitle: words.summary,
};
const known = new WeakMap<Node, Marking[]>();

/** What is shown and not saved: each block's direction, and a hint in empty ones. */
export const Decorations = Extension.create({
  name: 'decorations',
  addProseMirrorPlugins: () => [new Plugin({ props: { decorations: decorate } })],
});

function decorate({ doc, selection: { $from } }: EditorState): DecorationSet {
  const decorations: Decoration[] = [];
  doc.forEach((block, start) => {
    if (!known.has(block)) known.set(block, markingsOf(block));
    for (const [from, to, attributes] of known.get(block)!) {
      decorations.push(Decoration.node(start + from, start + to, attributes));
    }
  });
  if (doc.childCount === 1 && doc.firstChild!.type.name === 'paragraph' && doc.firstChild!.childCount === 0) {
    decorations.push(Decoration.node(0, 2, { 'data-placeholder': words.empty }));
  }
  if ($from.parent.type.name === 'figure') {
    decorations.push(Decoration.node($from.before(), $from.after(), { class: 'isCurrent' }));
  }
  return DecorationSet.create(doc, decorations);
}

function markingsOf(block: Node): Marking[] {
  const markings: Marking[] = [];
  const isMixed = hasRightToLeft(block.textContent);
  function visit(node: Node, position: number, parent: Node | null): void {
    const mark = (attributes: Marking[2]): unknown =>
      markings.push([position, position + node.nodeSize, attributes]);
    const dir =
      isMixed && node.isBlock && !node.attrs.dir && !node.type.spec.code && directionOf(node.textContent);
    const placeholder = parent?.type.name === 'footnote' ? words.note : PLACEHOLDERS[node.type.name];
    if (dir) mark({ dir });
    if (placeholder && node.isTextblock && node.childCount === 0) mark({ 'data-placeholder': placeholder });
  }
  visit(block, 0, null);
  block.descendants((node, position, parent) => visit(node, position + 1, parent));
  return markings;
}
