import { Editor } from '@tiptap/core';
import Image from '@tiptap/extension-image';
import { TableKit } from '@tiptap/extension-table';
import StarterKit from '@tiptap/starter-kit';
import { find } from '../find.js';
import { insertImages } from './images.js';
import { hasSameMarkup, withParagraphs } from './markup.js';
import { connectToolbar } from './toolbar.js';

/** Puts an editor over the textarea, which stays the one thing that is sent. */
export function startVisualEditor(textarea: HTMLTextAreaElement, frame: HTMLElement): void {
  textarea.before(frame);
  frame.append(textarea);
  const page = find('.editorPage', frame);
  const sourceSwitch = find('.sourceSwitch', frame);
  const status = find('.editorStatus', frame);
  const chooser = find<HTMLInputElement>('[type=file]', frame);

  function takeFiles(list?: FileList | null, position?: number): boolean {
    const files = [...(list ?? [])];
    if (files.length > 0) void insertImages(editor, frame, files, position);
    return files.length > 0;
  }

  const editor: Editor = new Editor({
    element: page,
    // The content security policy allows no inline style.
    injectCSS: false,
    extensions: [
      StarterKit.configure({
        trailingNode: false,
        link: { openOnClick: false, HTMLAttributes: { target: null, rel: null } },
      }),
      Image.configure({ inline: true, allowBase64: true }),
      TableKit,
    ],
    editorProps: {
      attributes: {
        class: 'prose',
        role: 'textbox',
        'aria-multiline': 'true',
        'aria-label': frame.dataset.label!,
      },
      // In the last cell Tab would add a row, and never leave the table.
      handleDOMEvents: {
        keydown: (_, { key, shiftKey }) =>
          key === 'Tab' && !shiftKey && editor.isActive('table') && !editor.can().goToNextCell(),
      },
      // Word processors put a picture of the copied text beside the text itself.
      handlePaste: (_, { clipboardData }) =>
        !clipboardData?.getData('text/plain') && takeFiles(clipboardData?.files),
      handleDrop: (view, event, _, isMove) =>
        !isMove &&
        takeFiles(
          event.dataTransfer?.files,
          view.posAtCoords({ left: event.clientX, top: event.clientY })?.pos,
        ),
    },
    onUpdate() {
      textarea.value = editor.isEmpty ? '' : editor.getHTML();
      textarea.dispatchEvent(new Event('input', { bubbles: true }));
    },
  });

  function show(asSource: boolean): void {
    status.textContent = '';
    if (!asSource) {
      const html = withParagraphs(textarea.value);
      editor.chain().setMeta('addToHistory', false).setContent(html, { emitUpdate: false }).run();
      // A browser drops all that follows a tag that is never closed.
      asSource =
        /<[a-z]/i.test(html.slice(html.lastIndexOf('>') + 1)) || !hasSameMarkup(html, editor.getHTML());
      if (asSource) status.textContent = frame.dataset.sourceOnly!;
    }
    textarea.hidden = !asSource;
    page.hidden = asSource;
    frame.classList.toggle('asSource', asSource);
    sourceSwitch.setAttribute('aria-pressed', String(asSource));
    sourceSwitch.dispatchEvent(new Event('viewchange', { bubbles: true }));
  }

  connectToolbar(editor, frame);
  sourceSwitch.addEventListener('click', () => show(textarea.hidden));
  chooser.addEventListener('change', () => {
    takeFiles(chooser.files);
    chooser.value = '';
  });
  for (const pointer of document.querySelectorAll('[for=content], [href="#content"]')) {
    pointer.addEventListener('click', () => textarea.hidden && editor.commands.focus());
  }
  show(false);
}
