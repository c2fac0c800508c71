import { make } from '../page/parts.js';
import { ask } from '../page/server.js';

export interface Media {
  src: string;
  kind: 'image' | 'audio' | 'video' | 'document';
  name: string;
  alt: string;
  size: number;
  thumbnail?: string;
}

export const IMAGES = 'image/*,.heic,.heif';

export function chooseFiles(accept: string, multiple = false): Promise<File[]> {
  // On the page, since Safari forgets one that is not.
  const chooser = make('input', { type: 'file', accept, multiple, hidden: true });
  document.querySelector('body > [type=file]')?.remove();
  document.body.appendChild(chooser).click();
  return new Promise((resolve) => {
    for (const ending of ['change', 'cancel']) {
      chooser.addEventListener(ending, () => resolve([...(chooser.files ?? [])]));
    }
  });
}

export function upload(file: File, { onlyImages = false } = {}): Promise<Media> {
  return post(onlyImages ? '/admin/media/inline/image' : '/admin/media/inline', [file]);
}

/** Those that are refused are named in `notes`, and the others still go. */
export async function uploadAll(
  files: File[],
  notes: string[],
  options?: { onlyImages: boolean },
): Promise<Media[]> {
  const uploaded: Media[] = [];
  for (const file of files) {
    await upload(file, options).then(
      (media) => uploaded.push(media),
      (error: Error) => notes.push(error.message),
    );
  }
  return uploaded;
}

export function post<Answer>(path: string, files: File[]): Promise<Answer> {
  const body = new FormData();
  for (const file of files) body.append('file', file);
  return ask(path, { method: 'POST', body });
}
