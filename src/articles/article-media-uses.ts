import { Injectable } from '@nestjs/common';
import { type MediaPlaces, MediaUses } from '../media/index.js';
import type { Subquery } from '../platform/database/index.js';
import type { Link, User } from '../platform/http/index.js';
import { isPublic, mayEdit, pathOf } from './article.js';
import { ArticleImagesRepository } from './storage/article-images.repository.js';

/** Tells the media library which articles show an image. */
@Injectable()
export class ArticleMediaUses implements MediaPlaces {
  constructor(
    private readonly images: ArticleImagesRepository,
    uses: MediaUses,
  ) {
    uses.add(this);
  }

  async showing(imageId: string, user: User): Promise<Link[]> {
    return (await this.images.firstShowing(imageId)).map((article) =>
      isPublic(article) || mayEdit(user, article)
        ? { title: article.title, path: pathOf(article) }
        : { title: '', path: '' },
    );
  }

  isNeededByOthers(imageId: string, user: User): Promise<boolean> {
    return this.images.isShownByOtherThan(imageId, user.id);
  }

  seenBy(user: User): Subquery<string> {
    return this.images.inPublicOrOwnedBy(user.id);
  }
}
