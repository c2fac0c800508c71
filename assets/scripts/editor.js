import { addDatePicker } from './editor/date-picker.js';
import { keepUnsavedText } from './editor/unsaved-text.js';
import { startVisualEditor } from './editor/visual-editor.js';

const form = document.querySelector('.articleForm');
const parts = document.querySelector('#editorTemplate').content;

// First, so that the editor opens with the text that comes back.
keepUnsavedText(form);
startVisualEditor(form.elements.content, parts.querySelector('.editor'));
addDatePicker(form.elements.date, parts.querySelector('.datePicker'));
