import { find } from '../../shared/find.js';
import { form, frame, words } from './parts.js';

const box = find('.editorStatus', frame);
let uploads = 0;

find('button', box).addEventListener('click', () => tell());

/** Shows messages until they are closed or replaced. */
export function tell(...messages: string[]): void {
  box.hidden = messages.length === 0;
  find('p', box).textContent = [...new Set(messages)].join('\n');
}

/** `work` adds to `notes` what the writer should know. Publishing waits, since it would leave the upload out. */
export async function whileUploading(work: (notes: string[]) => Promise<unknown>): Promise<void> {
  const notes: string[] = [];
  const publish = find<HTMLButtonElement>('.publish', form);
  publish.disabled = ++uploads > 0;
  tell(words.uploading);
  await work(notes).catch((error: Error) => notes.push(error.message));
  publish.disabled = --uploads > 0;
  tell(...notes);
}
