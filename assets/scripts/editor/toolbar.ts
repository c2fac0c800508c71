import { moveByArrowKeys } from './arrow-keys.js';
const COMMANDS = {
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

const ACTIVE_WHEN = { heading: ['heading', { level: 2 }], subheading: ['heading', { level: 3 }] };

export function connectToolbar(editor, frame) {
  const toolbar = frame.querySelector('.toolbar');

  toolbar.addEventListener('click', ({ target }) => {
    const { command } = target.dataset;
    if (command === 'image') frame.querySelector('[type=file]').click();
    else if (command === 'link') editLink(editor, frame.dataset.askLink);
    else if (command) COMMANDS[command](editor.chain().focus()).run();
  });
  toolbar.addEventListener('input', ({ target }) => {
    const { position } = nodeAtHand(editor, target.closest('[data-within]').dataset.within);
    editor.view.dispatch(editor.state.tr.setNodeAttribute(position, target.dataset.attribute, target.value));
  });

  toolbar.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !event.target.dataset.attribute) return;
    event.preventDefault();
    editor.commands.focus();
  });
  moveByArrowKeys(toolbar);
  editor.on('transaction', () => showState(editor, toolbar));
}

function editLink(editor, question) {
  const typed = prompt(question, editor.getAttributes('link').href ?? '')?.trim();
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

function showState(editor, toolbar) {
  for (const button of toolbar.querySelectorAll(':scope > [data-command]')) {
    const { command } = button.dataset;
    button.setAttribute('aria-pressed', editor.isActive(...(ACTIVE_WHEN[command] ?? [command])));
  }
  for (const tools of toolbar.querySelectorAll('[data-within]')) {
    const field = tools.querySelector('input');
    const { node } = nodeAtHand(editor, tools.dataset.within);
    tools.hidden = !node;
    if (node && field && field !== document.activeElement) {
      field.value = node.attrs[field.dataset.attribute] ?? '';
    }
  }
}

/** The node of that type which is selected, holds the cursor, or ends just before it as a new image does. */
function nodeAtHand({ state: { selection } }, type) {
  const { $from, from } = selection;
  const candidates = [{ node: selection.node, position: from }];
  for (let depth = $from.depth; depth > 0; depth--) {
    candidates.push({ node: $from.node(depth), position: $from.before(depth) });
  }
  if ($from.nodeBefore?.isAtom) candidates.push({ node: $from.nodeBefore, position: from - 1 });
  return candidates.find(({ node }) => node?.type.name === type) ?? {};
}
