import type { Editor, JSONContent } from '@tiptap/core';
import { embedOf } from '../../../../src/articles/content/formats/embeds.js';
import { parseInert } from '../html/inert.js';
import { blocksOf } from '../html/opening.js';
import { field, fill } from '../page/parts.js';
import { whileUploading } from '../page/status.js';
import { withOwnFootnoteIds } from '../schema/footnotes.js';
import { keepPlace } from './places.js';
import { type Media, post, uploadAll } from './uploads.js';

interface ReadDocument {
  title: string;
  summary: string;
  tags: string[];
  content: string;
  notes: string[];
}

export const DOCUMENTS = '.docx,.md,.markdown';
const DOCUMENT = /\.(docx|md|markdown)$/i;

/** In place of an empty paragraph, or else at the cursor. Captions and code hold no blocks, so there it goes below. */
export function insertBlocks(editor: Editor, blocks: JSONContent[]): void {
  const { $from, to } = editor.state.selection;
  const isInText = ['paragraph', 'heading'].includes($from.parent.type.name);
  const place = $from.depth > 0 ? $from.after(1) : to;
  editor.view.focus();
  const chain = editor.chain().scrollIntoView();
  if (blocks.length > 0) {
    (isInText ? chain.insertContent(blocks) : chain.insertContentAt(place, blocks)).run();
  }
}

export function blockFor({ kind, src, alt, name, size }: Media): JSONContent {
  if (kind !== 'document') return { type: 'figure', attrs: { kind, src, alt } };
  const [unit, value] = size < 2 ** 20 ? ['kilobyte', Math.ceil(size / 1024)] : ['megabyte', size / 2 ** 20];
  const length = value.toLocaleString(document.documentElement.lang, {
    style: 'unit',
    unit,
    maximumFractionDigits: 1,
  });
  return linkBlock('download', src, `${name} (${length})`);
}

export function linkBlock(look: string, href: string, text: string): JSONContent {
  return {
    type: 'paragraph',
    content: [{ type: 'text', text, marks: [{ type: 'link', attrs: { href, class: look } }] }],
  };
}

export function embedBlock(url: string, text = ''): JSONContent | undefined {
  const href = embedOf(url)?.page;
  return href
    ? { type: 'figure', attrs: { kind: 'embed', class: 'embed', href, text: text || href } }
    : undefined;
}

export function galleryOf(images: Media[]): JSONContent {
  return { type: 'gallery', content: [...images.map(blockFor), { type: 'caption' }] };
}

/** Several images at once make a gallery. */
export async function insertFiles(editor: Editor, files: File[]): Promise<void> {
  if (files.length === 0) return;
  const atPlace = keepPlace(editor);
  await whileUploading(async (notes) => {
    const media = await uploadAll(files, notes);
    const isGallery = media.length > 1 && media.every(({ kind }) => kind === 'image');
    atPlace(() => insertBlocks(editor, isGallery ? [galleryOf(media)] : media.map(blockFor)));
  });
}

/** A Word or Markdown file among them becomes text, and the others may be its images. */
export async function takeFiles(editor: Editor, files: File[]): Promise<void> {
  const documents = files.filter(({ name }) => DOCUMENT.test(name));
  if (documents.length === 0) return insertFiles(editor, files);
  const companions = files.filter((file) => !documents.includes(file));
  await whileUploading(async (notes) => {
    for (const file of documents) {
      const atPlace = keepPlace(editor);
      const read = await post<ReadDocument>('/admin/documents', [file, ...companions]);
      notes.push(...read.notes);
      atPlace(() => insertDocument(editor, read));
    }
  });
}

/** What was typed already stays, and the file's own title and summary then go into the text. */
function insertDocument(editor: Editor, { title, summary, tags, content }: ReadDocument): void {
  const before: JSONContent[] = [];
  const offer = (name: string, text: string, block: JSONContent): void => {
    if (!field(name).value.trim()) fill(field(name), text);
    else if (text) before.push({ ...block, content: [{ type: 'text', text }] });
  };
  offer('title', title, { type: 'heading', attrs: { level: 2 } });
  offer('summary', summary, { type: 'paragraph' });
  fill(field('tags'), [field('tags').value, ...tags].filter(Boolean).join(', '));
  const blocks = blocksOf(editor.schema, withOwnFootnoteIds(parseInert(content)));
  insertBlocks(editor, [...before, ...blocks.map((block) => block.toJSON() as JSONContent)]);
}
