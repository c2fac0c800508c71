import { find } from '../../shared/find.js';
import { field, form, make } from './parts.js';
import { ask, type Refused, sitePath } from './server.js';
import { tell } from './status.js';
import type { UnsavedText } from './unsaved-text.js';

const PAUSE_MS = 2000;
const LONGEST_WAIT_MS = 15_000;
const CONFLICT = 409;

/** Saves a draft while it is written. A published article changes only when its writer says so. */
export function startAutosave(unsaved: UnsavedText): void {
  const label = find('.saveState');
  let isOn = ['new', 'draft'].includes(form.dataset.state!) && !('conflict' in form.dataset);
  let saved = 'refilled' in form.dataset || unsaved.wasRecovered ? '' : typed();
  let saving: Promise<void> | undefined;
  let timer: number | undefined;
  let hasFailed = false;
  let waitingSince: number | undefined;

  function show(state: string): void {
    if (label.dataset.state === state) return;
    label.dataset.state = state;
    label.textContent = label.dataset[state]!;
  }

  function saveIn(delay: number): void {
    clearTimeout(timer);
    timer = setTimeout(() => (saving ??= save().finally(() => (saving = undefined))), delay);
  }

  async function save(): Promise<void> {
    const sent = typed();
    waitingSince = undefined;
    const isBlank =
      !form.dataset.article && ['title', 'summary', 'content'].every((name) => !field(name).value.trim());
    if (!isOn || isBlank) return;
    if (sent === saved) return show('saved');
    show('saving');
    try {
      const body = new URLSearchParams(`${sent}&version=${field('version')?.value ?? ''}`);
      adopt(await ask(`/admin/drafts/${form.dataset.article}`, { method: 'POST', body }));
      saved = sent;
      if (hasFailed) tell();
      hasFailed = false;
      show(typed() === sent ? 'saved' : 'unsaved');
      if (typed() === sent) return unsaved.forget();
      unsaved.keep();
      saveIn(PAUSE_MS);
    } catch (error) {
      const { status, message } = error as Refused;
      isOn &&= status !== CONFLICT;
      hasFailed = true;
      show('failed');
      tell(message);
      if (status !== 422) saveIn(LONGEST_WAIT_MS);
    }
  }

  if (!saved) show('unsaved');
  else if (form.dataset.article) show('saved');

  form.addEventListener('input', ({ target }) => {
    if (!(target as HTMLInputElement).name) return;
    show('unsaved');
    waitingSince ??= Date.now();
    saveIn(Math.min(PAUSE_MS, waitingSince + LONGEST_WAIT_MS - Date.now()));
  });
  form.addEventListener('submit', (event) => {
    if ((event.submitter as HTMLButtonElement | null)?.formTarget) return;
    isOn = false;
    if (!saving) return;
    // The save under way decides where the form goes, and with which version.
    event.preventDefault();
    void saving.then(() => setTimeout(() => form.requestSubmit(event.submitter)));
  });
  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.key.toLowerCase() !== 's') return;
    event.preventDefault();
    if (isOn) saveIn(0);
    else find('.publish').click();
  });
}

function typed(): string {
  const texts = [...new FormData(form)].filter(
    ([name, value]) => typeof value === 'string' && !['version', 'formId'].includes(name),
  );
  return new URLSearchParams(texts as string[][]).toString();
}

/** From its first save on, the page is that article's. */
function adopt({ id, version }: { id: string; version: number }): void {
  if (!form.dataset.article) {
    const address = sitePath(`/articles/${id}/edit`);
    form.dataset.article = id;
    form.setAttribute('action', `${address}?then=posted`);
    form.append(make('input', { type: 'hidden', name: 'version' }));
    history.replaceState(null, '', address);
    for (const item of form.querySelectorAll<HTMLElement>('.onceSaved')) {
      const link = find<HTMLAnchorElement>('a', item);
      link.href = link.href.replace('/articles/-/', `/articles/${id}/`);
      item.hidden = false;
    }
  }
  field('version').value = String(version);
}
