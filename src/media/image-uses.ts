import { Injectable } from '@nestjs/common';
import { SettingsService } from '../settings/index.js';
import { type Link, ownImage } from '../web/index.js';

type Finder = (imageId: string) => Promise<Link[]>;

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

  async of(imageId: string): Promise<Link[]> {
    return (await Promise.all(this.finders.map((find) => find(imageId)))).flat();
  }
}
