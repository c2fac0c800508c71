import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Entry } from 'yauzl';
import { MB } from '../../config/index.js';
import { Archive } from '../importing/archive.js';
import { Unreadable } from '../importing/unreadable.js';

// As the export names its files. Someone may have unpacked it and packed the folder again.
const ARTICLE = /(?:^|\/)(\d{6,}-[^/]*\.xml)$/;
const IMAGE = /(?:^|\/)(media\/[0-9a-f]{20}-\d+x\d+\.webp)$/;
const MAX_UNPACKED_MB = 2000;

/** Unpacks the archive that the page for exports gives. Tells whether the file is one. */
export async function unpackExport(path: string, folder: string): Promise<boolean> {
  const archive = await Archive.open(path).catch(() => undefined);
  if (!archive) return false;
  try {
    const files = archive.entries.flatMap((entry) => placeOf(entry) ?? []);
    if (!files.some(({ name }) => name.endsWith('.xml'))) return false;
    const size = files.reduce((sum, { entry }) => sum + entry.uncompressedSize, 0);
    if (size > MAX_UNPACKED_MB * MB)
      throw new Unreadable('import.archiveTooLarge', { megabytes: MAX_UNPACKED_MB });

    await mkdir(join(folder, 'media'));
    for (const { entry, name } of files) await unpack(archive, entry, join(folder, name));
    return true;
  } finally {
    archive.close();
  }
}

function placeOf(entry: Entry): { entry: Entry; name: string } | undefined {
  const name = (ARTICLE.exec(entry.fileName) ?? IMAGE.exec(entry.fileName))?.[1];
  return name && !name.includes('\0') && Buffer.byteLength(name) < 250 ? { entry, name } : undefined;
}

async function unpack(archive: Archive, entry: Entry, path: string): Promise<void> {
  try {
    await pipeline(await archive.read(entry), createWriteStream(path));
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? error : new Unreadable('import.brokenArchive', { cause: message.slice(0, 120) });
  }
}
