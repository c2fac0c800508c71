import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { HttpStatus } from '@nestjs/common';
import { asOneLine } from '../platform/forms/index.js';
import { Refusal, type Upload } from '../platform/http/index.js';
import type { MessageValues } from '../platform/i18n/index.js';
import type { MediaRow } from './media.table.js';

const IMAGES = 'jpg png apng webp gif avif tif heic svg'.split(' ');
const DOCUMENTS = 'pdf zip docx xlsx pptx ppsx odt ods odp odg epub rtf doc xls ppt pages numbers key'.split(
  ' ',
);
const PLAYABLE: Record<string, string> = {
  mp3: 'audio/mpeg',
  m4a: 'audio/mp4',
  m4b: 'audio/mp4',
  aac: 'audio/aac',
  wav: 'audio/wav',
  flac: 'audio/flac',
  ogg: 'audio/ogg',
  oga: 'audio/ogg',
  opus: 'audio/ogg',
  mp4: 'video/mp4',
  m4v: 'video/mp4',
  mov: 'video/mp4',
  webm: 'video/webm',
  ogv: 'video/ogg',
};
// The old Office formats share their container with installers, so here alone the name has a say.
const OLD_OFFICE: Record<string, string> = {
  doc: 'application/msword',
  xls: 'application/vnd.ms-excel',
  ppt: 'application/vnd.ms-powerpoint',
};

export interface FileType {
  /** The usual extension, or else `html`, `text`, `empty` or `unknown`. */
  format: string;
  mime: string;
  /** Undefined for what is not taken. */
  kind?: MediaRow['kind'];
}

/** What a file is, by its content. */
export async function typeOfFile({ path, name }: Pick<Upload, 'path' | 'name'>): Promise<FileType> {
  const { fileTypeFromFile } = await import('file-type');
  const { ext = '', mime = '' } = (await fileTypeFromFile(path).catch(() => undefined)) ?? {};
  const named = extname(name).slice(1).toLowerCase();
  if (ext === 'cfb' && Object.hasOwn(OLD_OFFICE, named)) {
    return { format: named, mime: OLD_OFFICE[named]!, kind: 'document' };
  }
  // Sound alone comes in the same container as films.
  if (ext === 'mp4' && named === 'm4a') return { format: named, mime: PLAYABLE.m4a!, kind: 'audio' };

  // The mark at the start of UTF-16 text is also that of an MP1 frame.
  const format = ext && !['xml', 'mp1'].includes(ext) ? ext : await formatOfText(path);
  const playable = PLAYABLE[format];
  if (playable) return { format, mime: playable, kind: playable.startsWith('audio') ? 'audio' : 'video' };
  if (IMAGES.includes(format)) return { format, mime, kind: 'image' };
  return { format, mime, kind: DOCUMENTS.includes(format) ? 'document' : undefined };
}

/** The name that a file is kept under. It ends as its content says, so that nothing is saved as a program or a page. */
export function nameFor(given: string, { format, mime }: FileType): string {
  const name = asOneLine(given.replace(/[/\\]|\p{Bidi_Control}/gu, ' '));
  const named = extname(name).slice(1).toLowerCase();
  const isFitting =
    named === format || PLAYABLE[named] === mime || (format === 'zip' && DOCUMENTS.includes(named));
  return isFitting ? name : `${name}.${format}`;
}

/** Says what the file is, and what to do instead. */
export function refusalOfType(name: string, { format, mime }: FileType, takesFiles: boolean): Refusal {
  const family = /^(image|audio|video)\//.exec(mime)?.[1] ?? 'other';
  return fileRefusal(takesFiles ? 'media.notTaken' : 'media.notAnImage', {
    name,
    format,
    type: format.toUpperCase(),
    family,
  });
}

export function fileRefusal(key: string, values: MessageValues): Refusal {
  return new Refusal(HttpStatus.UNPROCESSABLE_ENTITY, { key, values });
}

async function formatOfText(path: string): Promise<string> {
  const start = (await buffer(createReadStream(path, { end: 16_383 }))).toString();
  if (!start) return 'empty';
  if (start.includes('\0')) return start.startsWith('\ufffd\ufffd') ? 'text' : 'unknown';
  const root = /^\s*(?:<[?!][^>]*>[^<]*)*<([a-z]+)/i
    .exec(start.replace(/<!--[^]*?-->/g, ''))?.[1]
    ?.toLowerCase();
  if (!root) return 'text';
  if (root === 'svg') return root;
  return start.includes('<?xml') && root !== 'html' ? 'xml' : 'html';
}
