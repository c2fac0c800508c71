import { open } from 'node:fs/promises';
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database, newId, Owns } from '../../platform/database/index.js';
import { MEDIA_PIECES_TABLE, removePieces } from './pieces.table.js';

// Stored pieces have this size, so it never changes.
const PIECE_BYTES = 512 * 1024;

/** Files of any size, written and read a piece at a time. */
@Injectable()
@Owns(MEDIA_PIECES_TABLE)
export class PiecesRepository {
  constructor(private readonly database: Database) {}

  /** Gives the key of the pieces. */
  async store(path: string): Promise<string> {
    const originalId = newId();
    const file = await open(path);
    try {
      for (let position = 0; ; position++) {
        const { buffer, bytesRead } = await file.read(
          Buffer.allocUnsafe(PIECE_BYTES),
          0,
          PIECE_BYTES,
          position * PIECE_BYTES,
        );
        if (bytesRead === 0) return originalId;
        await this.database.lengthy
          .insertInto('mediaPieces')
          .values({ originalId, position, createdAt: Date.now(), bytes: buffer.subarray(0, bytesRead) })
          .execute();
      }
    } finally {
      await file.close();
    }
  }

  /** The bytes from `start` to `end`, both included. */
  async *read(originalId: string, start: number, end: number): AsyncGenerator<Buffer> {
    for (let position = Math.floor(start / PIECE_BYTES); position * PIECE_BYTES <= end; position++) {
      const { bytes } = await this.database.query
        .selectFrom('mediaPieces')
        .select('bytes')
        .where('originalId', '=', originalId)
        .where('position', '=', position)
        .executeTakeFirstOrThrow();
      const offset = position * PIECE_BYTES;
      yield bytes.subarray(Math.max(0, start - offset), end - offset + 1);
      await yieldToRequests();
    }
  }

  remove(originalId: string): Promise<void> {
    return removePieces(this.database, originalId);
  }
}
