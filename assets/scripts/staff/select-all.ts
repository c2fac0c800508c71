export function offerSelectAll(label) {
  label.hidden = false;
  label.addEventListener('change', ({ target }) => {
    for (const box of target.form.querySelectorAll('[type=checkbox][name=ids]')) box.checked = target.checked;
  });
}
