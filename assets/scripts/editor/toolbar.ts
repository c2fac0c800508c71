import type { ChainedCommands, Editor } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { NodeSelection } from '@tiptap/pm/state';
import { find } from '../find.js';
import { moveByArrowKeys } from './arrow-keys.js';
const COMMANDS: Record<string, (chain: ChainedCommands) => ChainedCommands> = {
  heading: (chain) => chain.toggleHeading({ level: 2 }),
  subheading: (chain) => chain.toggleHeading({ level: 3 }),
  bold: (chain) => chain.toggleBold(),
  italic: (chain) => chain.toggleItalic(),
  bulletList: (chain) => chain.toggleBulletList(),
  orderedList: (chain) => chain.toggleOrderedList(),
  blockquote: (chain) => chain.toggleBlockquote(),
  codeBlock: (chain) => chain.toggleCodeBlock(),
  table: (chain) => chain.insertTable({ rows: 3, cols: 3 }),
  addRow: (chain) => chain.addRowAfter(),
  addColumn: (chain) => chain.addColumnAfter(),
  deleteRow: (chain) => chain.deleteRow(),
  deleteColumn: (chain) => chain.deleteColumn(),
  deleteTable: (chain) => chain.deleteTable(),
};

interface Placed {
  node?: Node;
  position: number;
}

const ACTIVE_WHEN: Record<string, [string, object?]> = {
  heading: ['heading', { level: 2 }],
  subheading: ['heading', { level: 3 }],
};

export function connectToolbar(editor: Editor, frame: HTMLElement): void {
  const toolbar = find('.toolbar', frame);

  toolbar.addEventListener('click', ({ target }) => {
    const { command } = (target as HTMLElement).dataset;
    if (command === 'image') find('[type=file]', frame).click();
    else if (command === 'link') editLink(editor, frame.dataset.askLink);
    else if (command) COMMANDS[command]!(editor.chain().focus()).run();
  });
  toolbar.addEventListener('input', ({ target }) => {
    const field = target as HTMLInputElement;
    const { position } = nodeAtHand(editor, field.closest<HTMLElement>('[data-within]')?.dataset.within);
    editor.view.dispatch(editor.state.tr.setNodeAttribute(position, field.dataset.attribute!, field.value));
  });

  toolbar.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.target as HTMLElement).dataset.attribute) return;
    event.preventDefault();
    editor.commands.focus();
  });
  moveByArrowKeys(toolbar);
  editor.on('transaction', () => showState(editor, toolbar));
}

function editLink(editor: Editor, question?: string): void {
  const typed = prompt(question, String(editor.getAttributes('link').href ?? ''))?.trim();
  if (typed === undefined) return;
  const chain = editor.chain().focus().extendMarkRange('link');
  const href = /^[\w-]+(\.[\w-]+)+(\/|$)/.test(typed) ? `https://${typed}` : typed;
  if (!href) {
    chain.unsetLink().run();
  } else if (editor.state.selection.empty && !editor.isActive('link')) {
    chain.insertContent({ type: 'text', text: typed, marks: [{ type: 'link', attrs: { href } }] }).run();
  } else {
    chain.setLink({ href }).run();
  }
}

function showState(editor: Editor, toolbar: HTMLElement): void {
  for (const button of toolbar.querySelectorAll<HTMLElement>(':scope > [data-command]')) {
    const { command = '' } = button.dataset;
    button.setAttribute('aria-pressed', String(editor.isActive(...(ACTIVE_WHEN[command] ?? [command]))));
  }
  for (const tools of toolbar.querySelectorAll<HTMLElement>('[data-within]')) {
    const field = tools.querySelector('input');
    const { node } = nodeAtHand(editor, tools.dataset.within);
    tools.hidden = !node;
    if (node && field && field !== document.activeElement) {
      field.value = String(node.attrs[field.dataset.attribute!] ?? '');
    }
  }
}

/** The node of that type which is selected, holds the cursor, or ends just before it as a new image does. */
function nodeAtHand({ state: { selection } }: Editor, type?: string): Placed {
  const { $from, from } = selection;
  const candidates: Placed[] = [
    { node: selection instanceof NodeSelection ? selection.node : undefined, position: from },
  ];
  for (let depth = $from.depth; depth > 0; depth--) {
    candidates.push({ node: $from.node(depth), position: $from.before(depth) });
  }
  if ($from.nodeBefore?.isAtom) candidates.push({ node: $from.nodeBefore, position: from - 1 });
  return candidates.find(({ node }) => node?.type.name === type) ?? { position: from };
}
