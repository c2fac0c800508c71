import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database, type ImportRow, insertAll } from '../../platform/database/index.js';
import type { Message } from '../../platform/i18n/index.js';
import type { Note, Report } from '../importing/report.js';
import type { ImportOptions } from '../importing/source.js';

export type ImportOutcome = Partial<Pick<Report, 'kind' | 'format' | 'counts' | 'columns' | 'sample'>> & {
  failure?: Message;
  noteCount?: number;
};
export type Import = Omit<ImportRow, 'options' | 'outcome'> & {
  options: ImportOptions;
  outcome: ImportOutcome;
};

/** Imports from the browser, with their files and reports, so that any instance can show and run them. */
@Injectable()
export class ImportsRepository {
  constructor(private readonly database: Database) {}

  async find(id: string): Promise<Import | undefined> {
    const row = await this.database.query
      .selectFrom('imports')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    return (
      row && {
        ...row,
        options: JSON.parse(row.options) as ImportOptions,
        outcome: JSON.parse(row.outcome) as ImportOutcome,
      }
    );
  }

  async insert(job: Import): Promise<void> {
    await this.database.query
      .insertInto('imports')
      .values({ ...job, options: JSON.stringify(job.options), outcome: '{}' })
      .execute();
  }

  async update(
    id: string,
    { options, outcome, ...changes }: Partial<Import>,
    onlyIf?: Import['status'],
  ): Promise<void> {
    const row = { ...changes, options: JSON.stringify(options), outcome: JSON.stringify(outcome) };
    await this.database.query
      .updateTable('imports')
      .set(row)
      .where('id', '=', id)
      .$if(Boolean(onlyIf), (one) => one.where('status', '=', onlyIf!))
      .execute();
  }

  /** Takes an import that waits, or whose instance has stopped. */
  async claim(leaseUntil: number): Promise<string | undefined> {
    const { query } = this.database;
    const waiting = await query
      .selectFrom('imports')
      .select('id')
      .where('status', 'in', ['checking', 'importing'])
      .where('leaseUntil', '<', Date.now())
      .orderBy('id')
      .executeTakeFirst();
    if (!waiting) return undefined;
    const claimed = await query
      .updateTable('imports')
      .set({ leaseUntil })
      .where('id', '=', waiting.id)
      .where('leaseUntil', '<', Date.now())
      .returning('id')
      .executeTakeFirst();
    return claimed?.id;
  }

  async addChunk(importId: string, position: number, bytes: Buffer): Promise<void> {
    await this.database.query.insertInto('importChunks').values({ importId, position, bytes }).execute();
  }

  async *chunksOf(importId: string): AsyncGenerator<Buffer> {
    for (let position = 0; ; position++) {
      const chunk = await this.database.query
        .selectFrom('importChunks')
        .select('bytes')
        .where('importId', '=', importId)
        .where('position', '=', position)
        .executeTakeFirst();
      if (!chunk) return;
      yield chunk.bytes;
    }
  }

  addNotes(importId: string, first: number, notes: Note[]): Promise<void> {
    const rows = notes.map((note, index) => ({
      importId,
      position: first + index,
      note: JSON.stringify(note),
    }));
    return insertAll(this.database, 'importNotes', rows, { skipKnown: true });
  }

  async notesOf(importId: string, first: number, limit: number): Promise<Note[]> {
    const rows = await this.database.query
      .selectFrom('importNotes')
      .select('note')
      .where('importId', '=', importId)
      .where('position', '>=', first)
      .orderBy('position')
      .limit(limit)
      .execute();
    return rows.map(({ note }) => JSON.parse(note) as Note);
  }

  /** In small steps, since overwriting a large file would hold the lock for seconds. */
  async clear(table: 'importChunks' | 'importNotes', importId: string): Promise<void> {
    const { query } = this.database;
    const step = table === 'importChunks' ? 4 : 2000;
    const last = await query
      .selectFrom(table)
      .select('position')
      .where('importId', '=', importId)
      .orderBy('position', 'desc')
      .limit(1)
      .executeTakeFirst();
    for (let from = last?.position ?? -1; from >= 0; from -= step) {
      await query
        .deleteFrom(table)
        .where('importId', '=', importId)
        .where('position', '>', from - step)
        .execute();
      await yieldToRequests();
    }
  }

  /** Files and reports hold customers' details, so they do not stay. */
  async removeExpired(): Promise<void> {
    const expired = await this.database.query
      .selectFrom('imports')
      .select('id')
      .where('expiresAt', '<', Date.now())
      .execute();
    for (const { id } of expired) {
      await this.clear('importChunks', id);
      await this.clear('importNotes', id);
      await this.database.query.deleteFrom('imports').where('id', '=', id).execute();
    }
  }
}
