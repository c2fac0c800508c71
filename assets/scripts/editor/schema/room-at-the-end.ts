import { Extension } from '@tiptap/core';
import { Plugin } from '@tiptap/pm/state';

/** Keeps a paragraph after the last block and before the footnotes, so that there is always somewhere to go on writing. */
export const RoomAtTheEnd = Extension.create({
  name: 'roomAtTheEnd',
  addProseMirrorPlugins: () => [
    new Plugin({
      appendTransaction(_changes, _before, { doc, tr, schema }) {
        const end =
          doc.content.size - (doc.lastChild!.type.name === 'footnotes' ? doc.lastChild!.nodeSize : 0);
        const last = doc.resolve(end).nodeBefore?.type.name;
        return last === 'paragraph' || last === 'heading'
          ? undefined
          : tr.insert(end, schema.node('paragraph'));
      },
    }),
  ],
});
