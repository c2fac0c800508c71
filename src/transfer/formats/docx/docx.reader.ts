import { finished } from 'node:stream/promises';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { MB, SideThread } from '../../../platform/config/index.js';
import { asCause, Unreadable } from '../../importing/unreadable.js';
import type { DocxTasks } from './docx.worker.js';

const MAX_UNPACKED_MB = 200;

@Injectable()
export class DocxReader implements OnApplicationShutdown {
  private readonly thread = new SideThread<DocxTasks>('docx');

  async read(path: string, folder: string): ReturnType<DocxTasks['read']> {
    try {
      await checkUnpackedSize(path);
      return await this.thread.run('read', { path, folder });
    } catch (error) {
      if (error instanceof Unreadable) throw error;
      throw new Unreadable('import.brokenArchive', { cause: asCause((error as Error).message) });
    }
  }

  onApplicationShutdown(): Promise<void> {
    return this.thread.stop();
  }
}

// The converter unpacks into memory, and believes the sizes that the file states.
async function checkUnpackedSize(path: string): Promise<void> {
  const archive = await (await import('../../files/zip.reader.js')).Archive.open(path);
  try {
    if (archive.entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MAX_UNPACKED_MB * MB) {
      throw new Unreadable('import.archiveTooLarge', { megabytes: MAX_UNPACKED_MB });
    }
    for (const entry of archive.entries) await finished((await archive.read(entry)).resume());
  } finally {
    archive.close();
  }
}
