import { forgetSubmitted } from './editor/unsaved-text.js';

if (document.querySelector('.outcome, [data-outcome]')) forgetSubmitted();

for (const label of document.querySelectorAll('.selectAll')) {
  label.hidden = false;
  label.addEventListener('change', ({ target }) => {
    for (const box of target.form.querySelectorAll('[name=ids]')) box.checked = target.checked;
  });
}
