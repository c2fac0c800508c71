import { find } from '../../shared/find.js';
import { form } from './parts.js';
import { ask, sitePath } from './server.js';

const EVERY_MS = 15_000;

/** Tells the server that the article is open here, and shows who else has it open. */
export function reportPresence(): void {
  const notice = find('.colleagues');
  const path = (): string => `/articles/${form.dataset.article}/presence`;
  async function report(): Promise<void> {
    if (!form.dataset.article) return;
    const answer = await ask<{ notice: string }>(path(), { method: 'POST' }).catch(() => undefined);
    if (!answer || answer.notice === notice.textContent) return;
    notice.textContent = answer.notice;
    notice.hidden = !answer.notice;
  }
  setInterval(() => void report(), EVERY_MS);
  // On a reload the old page's farewell arrives after the new page was asked for.
  setTimeout(() => void report(), 1000);
  addEventListener(
    'pagehide',
    () => form.dataset.article && navigator.sendBeacon(sitePath(`${path()}/delete`)),
  );
}
