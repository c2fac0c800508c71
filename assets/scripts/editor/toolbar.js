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
    editor.commands.updateAttributes(target.closest('[data-within]').dataset.within, {
      [target.dataset.attribute]: target.value,
    });
  });
  // Enter in one of these fields would send the whole form.
  toolbar.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !event.target.dataset.attribute) return;
    event.preventDefault();
    editor.commands.focus();
  });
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
    tools.hidden = !editor.isActive(tools.dataset.within);
    if (field && field !== document.activeElement) {
      field.value = editor.getAttributes(tools.dataset.within)[field.dataset.attribute] ?? '';
    }
  }
}
