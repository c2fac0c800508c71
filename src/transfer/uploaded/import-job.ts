import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Injectable } from '@nestjs/common';
import { Importer } from '../importing/importer.js';
import { type Note, Unreadable } from '../importing/report.js';
import { type Import, ImportsRepository } from './imports.repository.js';

const NOTES_IN_A_PREVIEW = 100;

/** Checks or runs one uploaded import. This happens in a process of its own, so the site keeps answering. */
@Injectable()
export class ImportJob {
  constructor(
    private readonly imports: ImportsRepository,
    private readonly importer: Importer,
  ) {}

  async run(id: string, scratchFolder: string): Promise<void> {
    const job = (await this.imports.find(id))!;
    const path = join(scratchFolder, 'upload');
    await pipeline(this.imports.chunksOf(id), createWriteStream(path));
    await this.imports.clear('importNotes', id);
    const ending = await this.attempt(job, path);
    await this.imports.update(id, { ...ending, leaseUntil: 0 });
    if (ending.status !== 'ready') await this.imports.clear('importChunks', id);
  }

  private async attempt({ id, status, options }: Import, path: string): Promise<Partial<Import>> {
    const isDryRun = status === 'checking';
    const unsaved: Note[] = [];
    let [noteCount, saved, shown] = [0, 0, 0];
    const progress = async (share: number): Promise<void> => {
      const notes = unsaved.splice(0);
      await this.imports.addNotes(id, saved, notes);
      saved += notes.length;
      if (Math.floor(share * 100) > shown)
        await this.imports.update(id, { percent: (shown = Math.floor(share * 100)) });
    };
    const note = (each: Note): void =>
      void ((noteCount++ < NOTES_IN_A_PREVIEW || !isDryRun) && unsaved.push(each));

    try {
      const report = await this.importer.run(path, { ...options, isDryRun }, { note, progress });
      await progress(1);
      return { status: isDryRun ? 'ready' : 'done', outcome: { ...report, noteCount } };
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return {
        status: error.columns ? 'ready' : 'failed',
        outcome: { failure: error.reason, columns: error.columns },
      };
    }
  }
}
