import { Editor } from '@tiptap/core';
import { closeHistory } from '@tiptap/pm/history';
import type { EditorProps } from '@tiptap/pm/view';
import { htmlOfMarkdown } from '../../../src/articles/content/formats/markdown.js';
import { find } from '../shared/find.js';
import { open } from './html/opening.js';
import { htmlOf } from './html/saving.js';
import { field, fill, frame, words } from './page/parts.js';
import { meaningOf } from './paste/meaning.js';
import { paste } from './paste/pasting.js';
import { SCHEMA } from './schema/extensions.js';
import { addBlockMenu } from './tools/block-menu.js';
import { Decorations } from './tools/decorations.js';
import { takeFiles } from './tools/inserting.js';
import { editSelectedSource, Shortcuts } from './tools/shortcuts.js';
import { addToolbar } from './tools/toolbar.js';
import { showWordCount } from './word-count.js';

/** Puts an editor over the textarea, which stays the one thing that is sent. */
export function startVisualEditor(textarea: HTMLTextAreaElement): Editor {
  textarea.before(frame);
  frame.style.setProperty('--caption', JSON.stringify(words.caption));
  const page = find('.editorPage', frame);
  const sourceSwitch = find('.sourceSwitch');
  let shown = '';
  let sourceAtSwitch = '';

  const editor: Editor = new Editor({
    element: page,
    // The content security policy allows no inline style.
    injectCSS: false,
    // They would take the stars of `ls *.md *.txt` for italics.
    enablePasteRules: false,
    extensions: [...SCHEMA, Shortcuts, Decorations],
    editorProps: behaviourOf(() => editor),
    onTransaction({ transaction }) {
      if (transaction.docChanged) showWordCount(editor.state.doc);
    },
    onUpdate() {
      const html = htmlOf(editor.state.doc);
      if (html !== shown) fill(textarea, (shown = html));
    },
  });

  function show(asSource: boolean): void {
    textarea.hidden = !asSource;
    page.hidden = asSource;
    sourceSwitch.ariaPressed = String(asSource);
    if (asSource) sourceAtSwitch = textarea.value;
    else if (textarea.value !== sourceAtSwitch) load({ canBeUndone: true });
  }

  function load({ canBeUndone }: { canBeUndone: boolean }): void {
    const { tr, doc } = editor.state;
    const change = closeHistory(tr).replaceWith(0, doc.content.size, open(editor.schema, textarea.value));
    editor.view.dispatch(change.setMeta('addToHistory', canBeUndone).setMeta('preventUpdate', true));
    editor.commands.setTextSelection(0);
    shown = htmlOf(editor.state.doc);
    showWordCount(editor.state.doc);
  }

  // A form that was sent without this script may come back with it.
  if (field('contentFormat').value === 'markdown') textarea.value = htmlOfMarkdown(textarea.value);
  field('contentFormat').value = 'html';
  textarea.hidden = true;
  load({ canBeUndone: false });
  editor.view.dom.addEventListener('beforeinsert', () => textarea.hidden || show(false));

  addToolbar(editor);
  addBlockMenu(editor);
  takeDroppedFiles(editor);
  sourceSwitch.parentElement!.hidden = false;
  sourceSwitch.addEventListener('click', () => show(Boolean(textarea.hidden)));
  for (const pointer of document.querySelectorAll('[for=content], [href="#content"]')) {
    pointer.addEventListener('click', () => textarea.hidden && editor.commands.focus());
  }
  return editor;
}

function behaviourOf(editor: () => Editor): EditorProps {
  let isShiftPaste = false;
  return {
    attributes: { class: 'prose', role: 'textbox', 'aria-multiline': 'true', 'aria-label': words.label },
    scrollMargin: 80,
    scrollThreshold: 80,
    handleDOMEvents: {
      keydown(_, { key, shiftKey }) {
        isShiftPaste = shiftKey && key.toLowerCase() === 'v';
        // In the last cell Tab would add a row, and never leave the table.
        return key === 'Tab' && !shiftKey && editor().isActive('table') && !editor().can().goToNextCell();
      },
      // Not `handlePaste`, before which ProseMirror would parse the styles that the security policy forbids.
      paste(_, event) {
        const isDone = event.clipboardData !== null && paste(editor(), event.clipboardData, isShiftPaste);
        if (isDone) event.preventDefault();
        return isDone;
      },
      click(_, event) {
        if ((event.target as Element).closest('a')) event.preventDefault();
      },
    },
    // For text that is dragged in.
    transformPastedHTML: (html) => (html.includes('data-pm-slice') ? html : meaningOf(html).innerHTML),
    handleClickOn: (_view, _at, node, position, { target }) =>
      node.type.name === 'figure' &&
      !(target as Element).closest('figcaption') &&
      editor().chain().focus().setNodeSelection(position).run(),
    handleDoubleClickOn: () => editSelectedSource(editor()),
  };
}

/** Anywhere on the page, since a file that is dropped beside the text would make the browser leave it. */
function takeDroppedFiles(editor: Editor): void {
  const hasFiles = ({ dataTransfer }: DragEvent): boolean =>
    Boolean(dataTransfer?.types.includes('Files')) && !editor.view.dragging;
  addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  addEventListener(
    'drop',
    (event) => {
      if (!hasFiles(event) || (event.target as Element).closest('.coverField')) return;
      event.preventDefault();
      const place = editor.view.posAtCoords({ left: event.clientX, top: event.clientY });
      editor.commands.focus(place?.pos ?? 'end', { scrollIntoView: false });
      void takeFiles(editor, [...event.dataTransfer!.files]);
    },
    true,
  );
}
