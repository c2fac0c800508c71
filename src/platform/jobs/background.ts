import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { Logger } from '../config/index.js';
import { isUnavailable } from '../database/index.js';

/** One round of work. It may give the milliseconds until its next round. */
type Job = (stopping: AbortSignal) => Promise<number | void>;

/** Work that the server repeats between requests. Commands build the same modules, but never start it. */
@Injectable()
export class Background implements BeforeApplicationShutdown {
  private readonly jobs: { job: Job; intervalMs: number; alarm: Alarm }[] = [];
  private readonly stop = new AbortController();
  private running: Promise<void>[] = [];

  constructor(private readonly logger: Logger) {}

  /** Gives a function that starts the next round early. */
  every(intervalMs: number, job: Job): () => void {
    const alarm = new Alarm();
    this.jobs.push({ job, intervalMs, alarm });
    return () => alarm.ring();
  }

  start(): void {
    this.running = this.jobs.map(async ({ job, intervalMs, alarm }) => {
      while (!this.stop.signal.aborted) await alarm.wait((await this.round(job)) ?? intervalMs);
    });
  }

  /** Lets each job finish its round. */
  async beforeApplicationShutdown(): Promise<void> {
    this.stop.abort();
    for (const { alarm } of this.jobs) alarm.ring();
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

/** A pause that can be cut short, even before it has begun. */
class Alarm {
  private hasRung = false;
  private endPause?: () => void;

  ring(): void {
    this.hasRung = true;
    this.endPause?.();
  }

  async wait(milliseconds: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.endPause = resolve;
      timer = setTimeout(resolve, this.hasRung ? 0 : milliseconds);
    });
    clearTimeout(timer);
    this.hasRung = false;
  }
}
