import { fork } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Config, packagePath } from '../../config/index.js';
import { newId } from '../../database/index.js';
import {
  Background,
  Forbidden,
  FormErrors,
  found,
  hasRole,
  MAX_UPLOAD_BYTES,
  type Upload,
  type User,
} from '../../web/index.js';
import type { ImportChoicesForm } from './import.form.js';
import { type Import, ImportsRepository } from './imports.repository.js';

const LIFETIME_MS = 24 * 3600_000;
const LEASE_MS = 10_000;
// A small file is done by then, and its page needs no progress bar.
const WORTH_WAITING_MS = 4000;

export interface JobOrder {
  config: Config;
  id: string;
  scratchFolder: string;
}

@Injectable()
export class ImportsService {
  private readonly wake: () => void;

  constructor(
    private readonly imports: ImportsRepository,
    private readonly config: Config,
    background: Background,
  ) {
    this.wake = background.every(2000, (stopping) => this.runNext(stopping));
    background.every(600_000, () => imports.removeExpired());
  }

  async upload(file: Upload | undefined, onlyCustomers: boolean): Promise<string> {
    if (!file) throw new FormErrors({ field: 'file', key: 'import.missingFile' });
    if (file.size > MAX_UPLOAD_BYTES)
      throw new FormErrors({
        field: 'file',
        key: 'import.tooLarge',
        values: { megabytes: MAX_UPLOAD_BYTES / 1024 / 1024 },
      });
    const [id, fileName] = [newId(), file.name];
    await this.imports.insert({
      id,
      fileName,
      status: 'uploading',
      percent: 0,
      leaseUntil: 0,
      expiresAt: Date.now() + LIFETIME_MS,
      options: { fileName, onlyCustomers },
      outcome: {},
    });
    let position = 0;
    for await (const bytes of createReadStream(file.path, { highWaterMark: 1024 * 1024 }))
      await this.imports.addChunk(id, position++, bytes as Buffer);
    await this.begin(id, 'uploading', { status: 'checking' });
    return id;
  }

  async get(id: string, user: User): Promise<Import> {
    const job = found(await this.imports.find(id));
    if (!job.options.onlyCustomers && !hasRole(user, 'admin')) throw new Forbidden();
    return job;
  }

  async proceed(
    id: string,
    { action, columns, allAgreed, encoding }: ImportChoicesForm,
    user: User,
  ): Promise<void> {
    const { options, outcome } = await this.get(id, user);
    const chosen = new Map(columns?.map((choice) => choice.split(':') as [string, string]));
    // Another encoding gives other headings, so the columns are found anew.
    const isSameTable = columns && (encoding || undefined) === options.encoding;
    const mapping = isSameTable
      ? outcome.columns?.map(({ target }, column) => chosen.get(String(column)) ?? target)
      : undefined;
    const status = action === 'check' ? 'checking' : 'importing';
    await this.begin(id, 'ready', {
      status,
      percent: 0,
      expiresAt: Date.now() + LIFETIME_MS,
      options: { ...options, mapping, allAgreed: allAgreed === 'yes', encoding: encoding || undefined },
    });
  }

  private async begin(id: string, from: Import['status'], changes: Partial<Import>): Promise<void> {
    await this.imports.update(id, changes, from);
    this.wake();
    for (
      let waited = 0;
      waited < WORTH_WAITING_MS && (await this.imports.find(id))?.status === changes.status;
      waited += 50
    )
      await sleep(50);
  }

  private async runNext(stopping: AbortSignal): Promise<number | void> {
    const id = await this.imports.claim(Date.now() + LEASE_MS);
    if (!id) return;
    const { status } = (await this.imports.find(id))!;
    const scratchFolder = await mkdtemp(join(tmpdir(), 'geek-news-import-'));
    const renewal = setInterval(
      () => void this.imports.update(id, { leaseUntil: Date.now() + LEASE_MS }, status).catch(() => {}),
      LEASE_MS / 4,
    );
    const child = fork(packagePath('dist/import-process.js'), { execArgv: [], signal: stopping });
    child.send({ config: this.config, id, scratchFolder } satisfies JobOrder);
    const [exitCode, signal] = await new Promise<[number | null, string | null]>((resolve) =>
      child.on('error', () => {}).on('close', (...ending) => resolve(ending)),
    );
    clearInterval(renewal);
    await rm(scratchFolder, { recursive: true, force: true });

    // An import that was stopped with the server goes on at the next start, since repeating one adds nothing.
    const wasStopped = signal === 'SIGTERM' || signal === 'SIGINT';
    if (exitCode !== 0)
      await this.imports.update(
        id,
        wasStopped
          ? { leaseUntil: 0 }
          : { status: 'failed', outcome: { failure: { key: 'import.brokeOff' } } },
        status,
      );
    return wasStopped ? undefined : 0;
  }
}
