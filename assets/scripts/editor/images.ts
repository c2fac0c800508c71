import type { Editor } from '@tiptap/core';
import { find } from '../find.js';

interface Uploaded {
  src?: string;
  refusal?: string;
}

/** Uploads files and puts them into the text, at `position` or else where the cursor is. */
export async function insertImages(
  editor: Editor,
  frame: HTMLElement,
  files: File[],
  position?: number,
): Promise<void> {
  const status = find('.editorStatus', frame);
  const refusals = [];
  status.textContent = frame.dataset.uploading!;
  if (position !== undefined) editor.commands.setTextSelection(position);
  for (const file of files) {
    const { src, refusal = frame.dataset.uploadFailed } = await upload(file, frame.dataset.upload!).catch(
      (): Uploaded => ({}),
    );
    if (src) editor.chain().focus().setImage({ src, alt: '' }).run();
    else refusals.push(refusal);
  }
  status.textContent = refusals.join(' ');
}

async function upload(file: File, address: string): Promise<Uploaded> {
  const body = new FormData();
  body.append('imageFile', file);
  const response = await fetch(address, { method: 'POST', body });
  if (response.ok) return response.json() as Promise<Uploaded>;
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  return { refusal: page.querySelector('main .lead')?.textContent };
}
