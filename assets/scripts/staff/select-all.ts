import { find } from '../shared/find.js';

export function offerSelectAll(label: HTMLElement): void {
  const all = find<HTMLInputElement>('input', label);
  label.hidden = false;
  all.addEventListener('change', () => {
    for (const box of all.form!.querySelectorAll<HTMLInputElement>('[type=checkbox][name=ids]')) {
      box.checked = all.checked;
    }
  });
}
