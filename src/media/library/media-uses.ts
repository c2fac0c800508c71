import { Injectable } from '@nestjs/common';
import { justOne, type Subquery } from '../../platform/database/index.js';
import { type Link, mediaIdIn, type User } from '../../platform/http/index.js';
import { SettingsService } from '../../settings/index.js';

/** Somewhere that shows images. Higher modules supply their own. */
export interface MediaPlaces {
  /** A few of the places. One that the user may not know of has an empty path. */
  showing(imageId: string, user: User): Promise<Link[]>;
  /** Whether any place that shows the image is not the user's own. */
  isNeededByOthers(imageId: string, user: User): Promise<boolean>;
  /** The ids of the images in the places that the user may see. */
  seenBy(user: User): Subquery<string> | Promise<Subquery<string>>;
}

/** Where images are shown. */
@Injectable()
export class MediaUses {
  private readonly places: MediaPlaces[] = [];

  constructor(settings: SettingsService) {
    const logoId = async (): Promise<string> => mediaIdIn((await settings.get()).logo) ?? '';
    this.add({
      showing: async (imageId) =>
        (await logoId()) === imageId ? [{ title: (await settings.get()).name, path: '/' }] : [],
      isNeededByOthers: async (imageId) => (await logoId()) === imageId,
      seenBy: async () => justOne(await logoId()),
    });
  }

  add(places: MediaPlaces): void {
    this.places.push(places);
  }

  async of(imageId: string, user: User): Promise<Link[]> {
    return (await Promise.all(this.places.map((each) => each.showing(imageId, user)))).flat();
  }

  async areOthersAmong(imageId: string, user: User): Promise<boolean> {
    return (await Promise.all(this.places.map((each) => each.isNeededByOthers(imageId, user)))).includes(
      true,
    );
  }

  seenBy(user: User): Promise<Subquery<string>[]> {
    return Promise.all(this.places.map(async (each) => each.seenBy(user)));
  }
}
