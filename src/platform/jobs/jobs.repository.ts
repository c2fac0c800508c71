import { Injectable } from '@nestjs/common';
import { Database, insertAll, type Instant, Owns } from '../database/index.js';
import { JOB_CLOCKS_TABLE, type JobRow, JOBS_TABLE } from './jobs.table.js';

@Injectable()
@Owns(JOBS_TABLE, JOB_CLOCKS_TABLE)
export class JobsRepository {
  constructor(private readonly database: Database) {}

  insert(jobs: JobRow[]): Promise<void> {
    return insertAll(this.database, 'jobs', jobs);
  }

  /** Jobs of other `names` come from a newer release, and are left to its instances. */
  firstDue(queue: string, names: string[], except: string[]): Promise<JobRow | undefined> {
    return this.database.query
      .selectFrom('jobs')
      .selectAll()
      .where('queue', '=', queue)
      .where('isHeld', '=', 0)
      .where('runAt', '<=', Date.now())
      .where('name', 'in', names)
      .where('id', 'not in', ['', ...except])
      .orderBy('runAt')
      .orderBy('id')
      .limit(1)
      .executeTakeFirst();
  }

  /** Tells whether the job was still there, at the same attempt. */
  async update({ id, attempts }: JobRow, changes: Partial<JobRow>): Promise<boolean> {
    const { numUpdatedRows } = await this.database.query
      .updateTable('jobs')
      .set(changes)
      .where('id', '=', id)
      .where('attempts', '=', attempts)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  /** Tells whether the job was still there. */
  async remove({ id }: JobRow): Promise<boolean> {
    const { numDeletedRows } = await this.database.query
      .deleteFrom('jobs')
      .where('id', '=', id)
      .executeTakeFirstOrThrow();
    return numDeletedRows > 0;
  }

  async setHeld(group: string, isHeld: boolean): Promise<void> {
    await this.database.query
      .updateTable('jobs')
      .set({ isHeld: Number(isHeld) })
      .where('group', '=', group)
      .execute();
  }

  async removeUnleased(group: string): Promise<void> {
    await this.database.query
      .deleteFrom('jobs')
      .where('group', '=', group)
      .where('isLeased', '=', 0)
      .execute();
  }

  /** 0 for a clock that was never set. */
  async readClock(name: string): Promise<Instant> {
    const clock = await this.database.query
      .selectFrom('jobClocks')
      .select('at')
      .where('name', '=', name)
      .executeTakeFirst();
    return clock?.at ?? 0;
  }

  async setClock(name: string): Promise<void> {
    const at = Date.now();
    await this.database.query
      .insertInto('jobClocks')
      .values({ name, at })
      .onConflict((conflict) => conflict.column('name').doUpdateSet({ at }))
      .execute();
  }
}
