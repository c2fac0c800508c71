import { find } from './shared/find.js';
import { startAutosave } from './editor/page/autosave.js';
import { addCoverTools } from './editor/page/cover.js';
import { addDatePicker } from './editor/page/date-picker.js';
import { dressHeader } from './editor/page/header-fields.js';
import { makePanelClosable } from './editor/page/panel.js';
import { form, parts } from './editor/page/parts.js';
import { reportPresence } from './editor/page/presence.js';
import { askBeforePublishing } from './editor/page/publishing.js';
import { completeTags } from './editor/page/tags.js';
import { keepUnsavedText } from './editor/page/unsaved-text.js';
import { startVisualEditor } from './editor/visual-editor.js';

form.classList.add('enhanced');
// After Back, a browser would put an old text into the hidden field, beside the new one in the editor.
form.autocomplete = 'off';
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
// Outside the form, so that what is typed into them is neither sent nor taken for a change.
form.after(...parts.querySelectorAll('dialog'));
if ('madeSlug' in form.dataset && !('refilled' in form.dataset)) find<HTMLInputElement>('#slug').value = '';

// First, so that the editor opens with the text that comes back.
const unsaved = keepUnsavedText(form);
const editor = startVisualEditor(find('#content'));
dressHeader(editor);
addCoverTools();
makePanelClosable();
completeTags(find('#tags'));
for (const field of document.querySelectorAll<HTMLInputElement>('#date, #changesAt, #moment')) {
  addDatePicker(field, find('.datePicker', parts).cloneNode(true) as HTMLElement);
}
askBeforePublishing();
startAutosave(unsaved);
reportPresence();

// People press Enter to finish a tag, and that would publish the article.
form.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && (event.target as Element).matches('input') && !event.isComposing) {
    event.preventDefault();
  }
});
