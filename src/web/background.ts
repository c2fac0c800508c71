import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { Logger } from '../config/index.js';
import { isUnavailable } from '../database/index.js';

/** One round of work. It may give the milliseconds until its next round. */
type Job = (stopping: AbortSignal) => Promise<number | void>;

/** Work that the server repeats between requests. Commands build the same modules, but never start it. */
@Injectable()
export class Background implements BeforeApplicationShutdown {
  private readonly jobs: (() => Promise<void>)[] = [];
  private readonly sleepers = new Set<() => void>();
  private readonly stop = new AbortController();
  private running: Promise<void>[] = [];

  constructor(private readonly logger: Logger) {}

  /** Gives a function that starts the next round early. */
  every(intervalMs: number, job: Job): () => void {
    let wake = (): void => {};
    let isWanted = false;
    this.jobs.push(async () => {
      while (!this.stop.signal.aborted) {
        isWanted = false;
        const pause = (await this.round(job)) ?? intervalMs;
        if (this.stop.signal.aborted) return;
        await new Promise<void>((resolve) => {
          const timer = setTimeout(() => wake(), isWanted ? 0 : pause);
          wake = () => (clearTimeout(timer), this.sleepers.delete(wake), resolve());
          this.sleepers.add(wake);
        });
      }
    });
    return () => ((isWanted = true), wake());
  }

  start(): void {
    this.running = this.jobs.map((run) => run());
  }

  /** Lets each job finish its round. */
  async beforeApplicationShutdown(): Promise<void> {
    this.stop.abort();
    for (const wake of this.sleepers) wake();
    await Promise.all(this.running);
  }

  private async round(job: Job): Promise<number | void> {
    try {
      return await job(this.stop.signal);
    } catch (error) {
      if (!isUnavailable(error)) this.logger.error('Background work failed', error);
    }
  }
}
