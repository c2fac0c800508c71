import { Injectable } from '@nestjs/common';
import {
  Database,
  type MediaRow,
  type Page,
  type PageRequest,
  readPage,
} from '../platform/database/index.js';

@Injectable()
export class MediaRepository {
  constructor(private readonly database: Database) {}

  find(id: string): Promise<MediaRow | undefined> {
    return this.database.query.selectFrom('media').selectAll().where('id', '=', id).executeTakeFirst();
  }

  list(page: PageRequest): Promise<Page<MediaRow>> {
    return readPage(
      this.database.query.selectFrom('media').selectAll().orderBy('createdAt', 'desc').orderBy('id'),
      page,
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

  insert(image: MediaRow, files: { name: string; bytes: Buffer }[]): Promise<void> {
    return this.database.exclusively(`media ${image.id}`, async () => {
      if (await this.find(image.id)) return;
      await this.database.query.insertInto('media').values(image).execute();
      await this.database.query
        .insertInto('mediaFiles')
        .values(files.map((file) => ({ ...file, mediaId: image.id })))
        .execute();
    });
  }

  async remove(id: string): Promise<void> {
    await this.database.query.deleteFrom('media').where('id', '=', id).execute();
  }
}
