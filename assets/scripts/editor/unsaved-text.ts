import { find } from '../find.js';

// Keeps what is typed in the browser's storage until the server has it. Each tab writes under a key of its own, so
// two tabs never overwrite each other.
const FIELDS = [
  'title',
  'summary',
  'content',
  'author',
  'date',
  'tags',
  'slug',
  'kind',
  'commenting',
  'version',
];
const SUBMITTED = 'geek-news submitted';

export function keepUnsavedText(form: HTMLFormElement): void {
  const prefix = `geek-news unsaved ${form.dataset.writer} ${form.getAttribute('action')} `;
  const key = `${prefix}${Date.now()}`;
  const fields = FIELDS.flatMap((name) => (form.elements.namedItem(name) as HTMLInputElement | null) ?? []);
  const values = (): Record<string, string> =>
    Object.fromEntries(fields.map(({ name, value }) => [name, value]));
  let isKept = false;
  const keep = (): boolean =>
    (isKept = tryStorage(() => localStorage.setItem(key, JSON.stringify(values()))));

  tryStorage(() => {
    if ('refilled' in form.dataset) {
      if (keep()) forgetSubmitted();
      return;
    }
    sessionStorage.removeItem(SUBMITTED);
    const latest = Object.keys(localStorage)
      .filter((name) => name.startsWith(prefix))
      .sort()
      .at(-1);
    if (!latest) return;
    const unsaved = JSON.parse(localStorage.getItem(latest)!) as Record<string, string>;
    if (fields.some(({ name, value }) => name !== 'version' && unsaved[name] !== value)) {
      for (const field of fields) field.value = unsaved[field.name] ?? field.value;
      find('.recovered', form).hidden = false;
      if (!keep()) return;
    }
    localStorage.removeItem(latest);
  });

  form.addEventListener('input', keep);
  form.addEventListener('submit', ({ submitter }) => {
    if (!(submitter as HTMLButtonElement | null)?.formTarget && keep()) {
      sessionStorage.setItem(SUBMITTED, key);
    }
  });
  // Another tab has taken this text for one that was left behind.
  addEventListener('storage', (event) => event.key === key && isKept && keep());
  find('.recovered button', form).addEventListener('click', () => {
    localStorage.removeItem(key);
    location.replace(form.getAttribute('action')!);
  });
}

/** For the page that confirms a save. */
export function forgetSubmitted(): void {
  tryStorage(() => {
    localStorage.removeItem(sessionStorage.getItem(SUBMITTED) ?? '');
    sessionStorage.removeItem(SUBMITTED);
  });
}

// Storage may be full or switched off, and the form must work all the same.
function tryStorage(use: () => void): boolean {
  try {
    use();
    return true;
  } catch {
    return false;
  }
}
