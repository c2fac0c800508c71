import { addDatePicker } from './editor/date-picker.js';
import { keepUnsavedText } from './editor/unsaved-text.js';
import { startVisualEditor } from './editor/visual-editor.js';

const form = document.querySelector('.articleForm');
const parts = document.querySelector('#editorTemplate').content;

// First, so that the editor opens with the text that comes back.
keepUnsavedText(form);
startVisualEditor(form.elements.content, parts.querySelector('.editor'));
addDatePicker(form.elements.date, parts.querySelector('.datePicker'));

// People press Enter to finish a title or a tag, and that would publish the article.
form.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && event.target.matches('input:not([type=file])') && !event.isComposing) {
    event.preventDefault();
  }
});
