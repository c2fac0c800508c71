import { form, words } from './parts.js';

/** What the server has said against a request, or that it could not be reached. */
export class Refused extends Error {
  constructor(
    message: string,
    readonly status = 0,
  ) {
    super(message);
  }
}

export function sitePath(path: string): string {
  return `${form.dataset.site}${path}`;
}

export async function ask<Answer>(path: string, init?: RequestInit): Promise<Answer> {
  const response = await fetch(sitePath(path), init).catch(() => undefined);
  if (response?.ok && !response.redirected) return response.json() as Promise<Answer>;
  const page = new DOMParser().parseFromString((await response?.text()) ?? '', 'text/html');
  const reasons = [...page.querySelectorAll('main .lead')].map(({ textContent }) => textContent);
  throw new Refused(reasons.join('\n') || words.uploadFailed, response?.status);
}

/** Asks as someone types, and passes on only the answer to what they typed last. */
export function searchAsTyped<Answer>(take: (answer: Answer) => void): (path?: string) => void {
  let timer: number | undefined;
  let latest: string | undefined;
  return (path) => {
    latest = path;
    clearTimeout(timer);
    if (!path) return;
    timer = setTimeout(
      () =>
        void ask<Answer>(path).then(
          (answer) => path === latest && take(answer),
          () => {},
        ),
      120,
    );
  };
}
