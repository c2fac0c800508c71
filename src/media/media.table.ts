import { type Instant, table } from '../platform/database/index.js';

export interface MediaRow {
  id: string;
  name: string;
  width: number;
  height: number;
  ownerId: string | null;
  createdAt: Instant;
}

declare module '../platform/database/schema.js' {
  interface Schema {
    media: MediaRow;
    /** Those who uploaded the same bytes after the owner had. */
    mediaSharers: { mediaId: string; userId: string };
    mediaFiles: { name: string; mediaId: string; bytes: Buffer };
  }
}

export const MEDIA_TABLE = table('media', { backup: { key: ['id'] }, erasure: 'untouched' });

export const MEDIA_FILES_TABLE = table('mediaFiles', {
  backup: { key: ['name'], hasLargeRows: true },
  erasure: 'untouched',
});

export const MEDIA_SHARERS_TABLE = table('mediaSharers', {
  backup: { key: ['mediaId', 'userId'] },
  erasure: 'untouched',
});
