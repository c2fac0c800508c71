import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { Logger, MINUTE_MS } from '../config/index.js';
import { Database, isUnavailable } from '../database/index.js';
import type { Queue } from './decorators.js';
import { JobHandlers } from './job-handlers.js';
import { Job, LEASE_MS, newLease } from './job.js';
import { JobsRepository } from './jobs.repository.js';
import type { JobRow } from './jobs.table.js';

const POLL_MS = 1000;

interface Lanes {
  open: Set<Promise<void>>;
  /** Counts the calls to wake, so that a lane notices one that came while it found nothing. */
  calls: number;
  alarm?: NodeJS.Timeout;
}

/** Claims due jobs under a lease and runs them. Commands build it too, but only the server starts it. */
@Injectable()
export class JobRunner implements BeforeApplicationShutdown {
  private readonly lanes = new Map<Queue, Lanes>();
  // Their leases run out while the database is away, and they must not begin a second time here.
  private readonly running = new Set<string>();
  private readonly stop = new AbortController();
  private poll?: NodeJS.Timeout;

  constructor(
    private readonly jobs: JobsRepository,
    private readonly handlers: JobHandlers,
    private readonly database: Database,
    private readonly logger: Logger,
  ) {}

  start(): void {
    for (const queue of this.handlers.queues) this.lanes.set(queue, { open: new Set(), calls: 0 });
    const wakeAll = (): void => this.lanes.forEach((_, queue) => this.wake(queue));
    this.poll = setInterval(wakeAll, POLL_MS);
    wakeAll();
  }

  /** Lets the jobs under way end. */
  async beforeApplicationShutdown(): Promise<void> {
    this.stop.abort();
    clearInterval(this.poll);
    for (const { open } of this.lanes.values()) await Promise.all(open);
    for (const { alarm } of this.lanes.values()) clearTimeout(alarm);
  }

  /** Looks into a queue now, instead of at the next poll. */
  wake(queue: Queue): void {
    const lanes = this.lanes.get(queue);
    if (!lanes || this.stop.signal.aborted) return;
    lanes.calls++;
    if (lanes.open.size >= queue.lanes) return;
    const lane: Promise<void> = this.work(queue, lanes)
      .catch((error: unknown) => this.report(error, queue.name))
      .finally(() => lanes.open.delete(lane));
    lanes.open.add(lane);
  }

  /** Runs a job that this instance holds the lease of. It never throws: a job that cannot be ended outlives its lease. */
  async run(row: JobRow): Promise<void> {
    const job = new Job(row, this.jobs, this.database, this.stop.signal);
    const renewal = setInterval(() => void job.renewLease(), LEASE_MS / 4);
    this.running.add(row.id);
    try {
      await this.handlers.named(row.name).run(JSON.parse(row.payload), job);
      await job.finish();
    } catch (error) {
      this.report(error, row.name);
      if (job.isLastTry && !isUnavailable(error)) this.logger.warn('A job was given up', { job: row.name });
      await (isUnavailable(error) ? job.postpone(POLL_MS) : job.retry()).catch(() => {});
    } finally {
      clearInterval(renewal);
      this.running.delete(row.id);
    }
  }

  private async work(queue: Queue, lanes: Lanes): Promise<void> {
    let claimed: JobRow | number = 0;
    do {
      const { calls } = lanes;
      // A lane that had no job looks before it claims, so that an idle site takes no lock.
      const seen: JobRow | number = typeof claimed === 'object' ? claimed : await this.next(queue);
      claimed = typeof seen === 'object' ? await this.claim(queue) : seen;
      if (typeof claimed === 'object') {
        this.wake(queue);
        await this.run(claimed);
      } else if (calls === lanes.calls) {
        clearTimeout(lanes.alarm);
        if (claimed < POLL_MS) lanes.alarm = setTimeout(() => this.wake(queue), claimed);
        return;
      }
    } while (!this.stop.signal.aborted);
  }

  /** Gives a job, or else the milliseconds until there may be one. */
  private claim(queue: Queue): Promise<JobRow | number> {
    return this.database.exclusively(`jobs ${queue.name}`, async () => {
      const row = await this.next(queue);
      if (typeof row === 'number') return row;
      if (await this.handlers.named(row.name).perMinute?.()) await this.jobs.setClock(row.name);
      return (await this.jobs.update(row, newLease())) ? row : 0;
    });
  }

  private async next(queue: Queue): Promise<JobRow | number> {
    const names = this.handlers.all.filter((handler) => handler.queue === queue).map(({ name }) => name);
    const row = await this.jobs.firstDue(queue.name, names, [...this.running]);
    if (!row) return Infinity;
    const perMinute = await this.handlers.named(row.name).perMinute?.();
    const wait = perMinute ? (await this.jobs.readClock(row.name)) + MINUTE_MS / perMinute - Date.now() : 0;
    return wait > 0 ? wait : row;
  }

  private report(error: unknown, job: string): void {
    if (!isUnavailable(error)) this.logger.error('A job failed', error, { job });
  }
}
