import { fork } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Config, MINUTE_MS, packagePath } from '../../platform/config/index.js';
import { endOfLease, renewing } from '../../platform/database/index.js';
import { Background } from '../../platform/jobs/index.js';
import { ImportsRepository } from './imports.repository.js';

export interface ImportOrder {
  config: Config;
  id: string;
  scratchFolder: string;
}

interface Ending {
  exitCode: number | null;
  signal: string | null;
}

/** Takes the imports that wait, one at a time, and starts a process for each. */
@Injectable()
export class ImportJobs {
  readonly wake: () => void;

  constructor(
    private readonly imports: ImportsRepository,
    private readonly config: Config,
    background: Background,
  ) {
    this.wake = background.every(2000, (stopping) => this.runNext(stopping));
    background.every(10 * MINUTE_MS, () => imports.removeExpired());
  }

  private async runNext(stopping: AbortSignal): Promise<number | void> {
    const id = await this.imports.claim(endOfLease());
    if (!id) return;
    const { status } = (await this.imports.find(id))!;
    const renew = (): Promise<void> => this.imports.update(id, { leaseUntil: endOfLease() }, status);
    const { exitCode, signal } = await renewing(renew, () => this.runApart(id, stopping));

    // An import that was stopped with the server goes on at the next start, since repeating one adds nothing.
    if (signal === 'SIGTERM' || signal === 'SIGINT') {
      return this.imports.update(id, { leaseUntil: 0 }, status);
    }
    if (exitCode !== 0) {
      await this.imports.update(
        id,
        { status: 'failed', outcome: { failure: { key: 'import.brokeOff' } } },
        status,
      );
    }
    return 0;
  }

  private async runApart(id: string, stopping: AbortSignal): Promise<Ending> {
    const scratchFolder = await mkdtemp(join(tmpdir(), 'geek-news-import-'));
    // What it unpacks lands in the same folder, which goes however the process ends.
    const env = { ...process.env, TMPDIR: scratchFolder };
    const child = fork(packagePath('dist/import-process.js'), { execArgv: [], env, signal: stopping });
    child.send({ config: this.config, id, scratchFolder } satisfies ImportOrder);
    const ending = await new Promise<Ending>((resolve) => {
      child.on('error', () => {}).on('close', (exitCode, signal) => resolve({ exitCode, signal }));
    });
    await rm(scratchFolder, { recursive: true, force: true });
    return ending;
  }
}
