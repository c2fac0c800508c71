import { find } from './find.js';
import { addDatePicker } from './editor/date-picker.js';
import { keepUnsavedText } from './editor/unsaved-text.js';
import { startVisualEditor } from './editor/visual-editor.js';

const form = find<HTMLFormElement>('.articleForm');
const parts = find<HTMLTemplateElement>('#editorTemplate').content;

// First, so that the editor opens with the text that comes back.
keepUnsavedText(form);
startVisualEditor(find('#content'), find('.editor', parts));
addDatePicker(find('#date'), find('.datePicker', parts));

// People press Enter to finish a title or a tag, and that would publish the article.
form.addEventListener('keydown', (event) => {
  if (
    event.key === 'Enter' &&
    (event.target as Element).matches('input:not([type=file])') &&
    !event.isComposing
  ) {
    event.preventDefault();
  }
});
