import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import type { MediaRow, Page } from '../platform/database/index.js';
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

export type ListedImage = MediaRow & { path: string; uses: Link[]; mayDelete: boolean };

@Injectable()
export class MediaService implements ImageStore {
  constructor(
    private readonly media: MediaRepository,
    private readonly uses: ImageUses,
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
    const known = await this.media.find(id);
    if (known) return imagePath(known);

    const { width, height, variants } = await convertImage(bytes, name);
    const image = { id, name, width, height, ownerId: ownerId ?? null, createdAt: Date.now() };
    await this.media.insert(
      image,
      [...variants].map(([variant, encoded]) => ({ name: imagePath(image, variant), bytes: encoded })),
    );
    return imagePath(image);
  }

  async list(page: number, user: User): Promise<Page<ListedImage>> {
    const images = await this.media.list({ page, perPage: 24 });
    const describe = async (image: MediaRow): Promise<ListedImage> => ({
      ...image,
      path: imagePath(image),
      uses: await this.uses.of(image.id, user),
      mayDelete: mayDelete(user, image),
    });
    return { ...images, items: await Promise.all(images.items.map(describe)) };
  }

  fileAt(sitePath: string): Promise<Buffer | undefined> {
    return this.media.readFile(sitePath);
  }

  async remove(id: string, user: User): Promise<void> {
    if (!mayDelete(user, found(await this.media.find(id)))) throw new Forbidden();
    await this.media.remove(id);
  }
}

function mayDelete(user: User, image: MediaRow): boolean {
  return hasRole(user, 'editor') || image.ownerId === user.id;
}
