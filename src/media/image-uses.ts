import { Injectable } from '@nestjs/common';
import { type Link, ownImage, type User } from '../platform/http/index.js';
import { SettingsService } from '../settings/index.js';

/** A place that the user may not know of has an empty path. */
type Finder = (imageId: string, user: User) => Promise<Link[]>;

/** Where an image is shown. Higher modules add their own places. */
@Injectable()
export class ImageUses {
  private readonly finders: Finder[] = [];

  constructor(settings: SettingsService) {
    this.add(async (imageId) => {
      const { name, logo } = await settings.get();
      return ownImage(logo)?.id === imageId ? [{ title: name, path: '/' }] : [];
    });
  }

  add(finder: Finder): void {
    this.finders.push(finder);
  }

  async of(imageId: string, user: User): Promise<Link[]> {
    return (await Promise.all(this.finders.map((find) => find(imageId, user)))).flat();
  }
}
