import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { HOUR_MS } from '../../platform/config/index.js';
import { type Database, table } from '../../platform/database/index.js';

declare module '../../platform/database/schema.js' {
  interface Schema {
    /** Uploads as they came. The pieces are written before their row in `media`, and removed after it. */
    mediaPieces: { originalId: string; position: number; createdAt: Instant; bytes: Buffer };
  }
}

export const MEDIA_PIECES_TABLE = table('mediaPieces', {
  backup: { key: ['originalId', 'position'], hasLargeRows: true },
  expiry: removeAbandoned,
  erasure: 'untouched',
});

/** What an upload or a deletion left when it broke off. */
async function removeAbandoned(database: Database): Promise<void> {
  const { query } = database;
  const abandoned = await database.lengthy
    .selectFrom('mediaPieces')
    .select('originalId')
    .where('position', '=', 0)
    .where('createdAt', '<', Date.now() - HOUR_MS)
    .where(
      'originalId',
      'not in',
      query
        .selectFrom('media')
        .select('originalId')
        .where('originalId', 'is not', null)
        .$narrowType<{ originalId: string }>(),
    )
    .execute();
  for (const { originalId } of abandoned) await removePieces(database, originalId);
}

/** From the last to the first, one at a time, so that other writers get their turns. */
export async function removePieces({ lengthy: query }: Database, originalId: string): Promise<void> {
  const pieces = await query
    .selectFrom('mediaPieces')
    .select('position')
    .where('originalId', '=', originalId)
    .orderBy('position', 'desc')
    .execute();
  for (const { position } of pieces) {
    await query
      .deleteFrom('mediaPieces')
      .where('originalId', '=', originalId)
      .where('position', '=', position)
      .execute();
    await yieldToRequests();
  }
}
