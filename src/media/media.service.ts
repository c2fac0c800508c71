import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { Database, type Page } from '../platform/database/index.js';
import {
  Forbidden,
  found,
  hasRole,
  imagePath,
  type ImageStore,
  type Link,
  type Upload,
  type User,
} from '../platform/http/index.js';
import { convertImage, imageRefusal, MAX_IMAGE_BYTES } from './convert-image.js';
import { ImageUses } from './image-uses.js';
import { MediaRepository } from './media.repository.js';
import type { MediaRow } from './media.table.js';

export type ListedImage = MediaRow & { path: string; uses: Link[]; mayDelete: boolean };

@Injectable()
export class MediaService implements ImageStore {
  constructor(
    private readonly media: MediaRepository,
    private readonly uses: ImageUses,
    private readonly database: Database,
  ) {}

  /** An image is known by its bytes, so the same file is kept once. One from an export keeps the id that it had. */
  async add(
    { name, path, size }: Omit<Upload, 'field'>,
    ownerId?: string,
    formerId?: string,
  ): Promise<string> {
    if (size > MAX_IMAGE_BYTES) throw imageRefusal('media.tooLarge', name);
    const bytes = await readFile(path);
    const id = formerId ?? createHash('sha256').update(bytes).digest('hex').slice(0, 20);
    const known = (await this.media.find(id)) && (await this.changing(() => this.share(id, ownerId)));
    if (known) return imagePath(known);

    const { width, height, variants } = await convertImage(bytes, name);
    const image = { id, name, width, height, ownerId: ownerId ?? null, createdAt: Date.now() };
    const files = [...variants].map(([variant, encoded]) => ({
      name: imagePath(image, variant),
      bytes: encoded,
    }));
    // Someone else may have brought the same bytes while these were converted.
    await this.changing(async () => (await this.share(id, ownerId)) ?? this.media.insert(image, files));
    return imagePath(image);
  }

  /** Authors get their own images, and those that readers see. */
  async list(page: number, user: User): Promise<Page<ListedImage>> {
    const only = hasRole(user, 'editor')
      ? undefined
      : { userId: user.id, others: await this.uses.imagesSeenBy(user) };
    const images = await this.media.list({ page, perPage: 24 }, only);
    const describe = async (image: MediaRow): Promise<ListedImage> => ({
      ...image,
      path: imagePath(image),
      uses: await this.uses.of(image.id, user),
      mayDelete: !(await this.obstacleToDeleting(image, user)),
    });
    return { ...images, items: await Promise.all(images.items.map(describe)) };
  }

  fileAt(sitePath: string): Promise<Buffer | undefined> {
    return this.media.readFile(sitePath);
  }

  remove(id: string, user: User): Promise<void> {
    return this.changing(async () => {
      const obstacle = await this.obstacleToDeleting(found(await this.media.find(id)), user);
      if (obstacle) throw new Forbidden(obstacle);
      await this.media.remove(id);
    });
  }

  // The articles' lock, so that nobody begins to use an image between the check and its deletion.
  private changing<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.database.exclusively('articles', work);
  }

  /** Gives the image if it is there, and notes that `userId` has uploaded it too. */
  private async share(id: string, userId?: string): Promise<MediaRow | undefined> {
    const image = await this.media.find(id);
    if (image && userId && userId !== image.ownerId) await this.media.addSharer(id, userId);
    return image;
  }

  /** The key of a message. */
  private async obstacleToDeleting({ id, ownerId }: MediaRow, user: User): Promise<string | undefined> {
    if (hasRole(user, 'editor')) return undefined;
    if (ownerId !== user.id) return 'error.forbidden';
    return (await this.media.hasSharers(id)) || (await this.uses.areOthersAmong(id, user))
      ? 'media.neededByOthers'
      : undefined;
  }
}
