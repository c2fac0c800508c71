import { Injectable } from '@nestjs/common';
import { ImageUses } from '../media/index.js';
import type { Link, User } from '../platform/http/index.js';
import { isPublic, mayEdit, pathOf } from './article.js';
import { ArticlesRepository } from './storage/articles.repository.js';

/** Tells the media library which articles show an image. */
@Injectable()
export class ArticleImageUses {
  constructor(
    private readonly articles: ArticlesRepository,
    uses: ImageUses,
  ) {
    uses.add((imageId, user) => this.find(imageId, user));
  }

  private async find(imageId: string, user: User): Promise<Link[]> {
    return (await this.articles.showingImage(imageId)).map((article) =>
      isPublic(article) || mayEdit(user, article)
        ? { title: article.title, path: pathOf(article) }
        : { title: '', path: '' },
    );
  }
}
