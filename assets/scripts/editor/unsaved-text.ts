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

export function keepUnsavedText(form) {
  const prefix = `geek-news unsaved ${form.dataset.writer} ${form.getAttribute('action')} `;
  const key = `${prefix}${Date.now()}`;
  const fields = FIELDS.map((name) => form.elements[name]).filter(Boolean);
  const values = () => Object.fromEntries(fields.map(({ name, value }) => [name, value]));
  let isKept = false;
  const keep = () => (isKept = tryStorage(() => localStorage.setItem(key, JSON.stringify(values()))));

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
    const unsaved = JSON.parse(localStorage.getItem(latest));
    if (fields.some(({ name, value }) => name !== 'version' && unsaved[name] !== value)) {
      for (const field of fields) field.value = unsaved[field.name] ?? field.value;
      form.querySelector('.recovered').hidden = false;
      if (!keep()) return;
    }
    localStorage.removeItem(latest);
  });

  form.addEventListener('input', keep);
  form.addEventListener('submit', ({ submitter }) => {
    if (!submitter?.formTarget && keep()) sessionStorage.setItem(SUBMITTED, key);
  });
  // Another tab has taken this text for one that was left behind.
  addEventListener('storage', (event) => event.key === key && isKept && keep());
  form.querySelector('.recovered button').addEventListener('click', () => {
    localStorage.removeItem(key);
    location.replace(form.getAttribute('action'));
  });
}

/** For the page that confirms a save. */
export function forgetSubmitted() {
  tryStorage(() => {
    localStorage.removeItem(sessionStorage.getItem(SUBMITTED));
    sessionStorage.removeItem(SUBMITTED);
  });
}

// Storage may be full or switched off, and the form must work all the same.
function tryStorage(use) {
  try {
    use();
    return true;
  } catch {
    return false;
  }
}
