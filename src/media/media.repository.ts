import { Injectable } from '@nestjs/common';
import {
  Database,
  insertAll,
  Owns,
  type Page,
  type PageRequest,
  readPage,
  type Subquery,
} from '../platform/database/index.js';
import { MEDIA_FILES_TABLE, MEDIA_SHARERS_TABLE, MEDIA_TABLE, type MediaRow } from './media.table.js';

@Injectable()
@Owns(MEDIA_TABLE, MEDIA_FILES_TABLE, MEDIA_SHARERS_TABLE)
export class MediaRepository {
  constructor(private readonly database: Database) {}

  find(id: string): Promise<MediaRow | undefined> {
    return this.database.query.selectFrom('media').selectAll().where('id', '=', id).executeTakeFirst();
  }

  /** All images, or only those that one user has uploaded and those in `others`. */
  list(page: PageRequest, only?: { userId: string; others: Subquery<string>[] }): Promise<Page<MediaRow>> {
    const { lengthy } = this.database;
    let images = lengthy.selectFrom('media').selectAll().orderBy('createdAt', 'desc').orderBy('id');
    if (only) {
      const shared = lengthy.selectFrom('mediaSharers').select('mediaId').where('userId', '=', only.userId);
      images = images.where((row) =>
        row.or([
          row('ownerId', '=', only.userId),
          row('id', 'in', shared),
          ...only.others.map((ids) => row('id', 'in', ids)),
        ]),
      );
    }
    return readPage(images, page);
  }

  addSharer(mediaId: string, userId: string): Promise<void> {
    return insertAll(this.database, 'mediaSharers', [{ mediaId, userId }], { skipKnown: true });
  }

  async hasSharers(mediaId: string): Promise<boolean> {
    return Boolean(
      await this.database.query
        .selectFrom('mediaSharers')
        .select('userId')
        .where('mediaId', '=', mediaId)
        .limit(1)
        .executeTakeFirst(),
    );
  }

  async readFile(name: string): Promise<Buffer | undefined> {
    const file = await this.database.query
      .selectFrom('mediaFiles')
      .select('bytes')
      .where('name', '=', name)
      .executeTakeFirst();
    return file?.bytes;
  }

  async insert(image: MediaRow, files: { name: string; bytes: Buffer }[]): Promise<void> {
    await this.database.query.insertInto('media').values(image).execute();
    await this.database.query
      .insertInto('mediaFiles')
      .values(files.map((file) => ({ ...file, mediaId: image.id })))
      .execute();
  }

  async remove(id: string): Promise<void> {
    await this.database.query.deleteFrom('media').where('id', '=', id).execute();
  }
}
