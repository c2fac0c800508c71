import type { Editor } from '@tiptap/core';
import { find } from '../../shared/find.js';
import { form, make } from './parts.js';

/** Makes the title and the summary look as they will be published, and lets Enter lead on to the text. */
export function dressHeader(editor: Editor): void {
  // An input cannot wrap, and a textarea would take line breaks from someone without this script.
  const line = find<HTMLInputElement>('#title');
  const title = make('textarea', { value: line.value });
  for (const { name, value } of line.attributes) {
    if (!['type', 'value'].includes(name)) title.setAttribute(name, value);
  }
  line.replaceWith(title);

  const summary = find<HTMLTextAreaElement>('#summary');
  dress(title, () => summary.focus());
  dress(summary, () => editor.view.focus());
  if (!title.value && !('refilled' in form.dataset)) title.focus();
}

function dress(field: HTMLTextAreaElement, goOn: () => void): void {
  Object.assign(field, { rows: 1, dir: 'auto', placeholder: field.labels[0]!.textContent });
  const grow = (): void => {
    field.style.height = 'auto';
    field.style.height = `${field.scrollHeight}px`;
  };
  field.addEventListener('input', grow);
  new ResizeObserver(() => requestAnimationFrame(grow)).observe(field.parentElement!);
  grow();
  field.addEventListener('keydown', (event) => {
    // Safari ends a composition before it reports the Enter that ended it, and marks that with this code.
    if (
      event.key !== 'Enter' ||
      event.isComposing ||
      event.keyCode === 229 ||
      (event.shiftKey && field.id !== 'title')
    ) {
      return;
    }
    event.preventDefault();
    goOn();
  });
}
