import type { ArticleRow } from '../database/index.js';
import { hasRole, Parameter, type User } from '../web/index.js';

export type Article = ArticleRow;

/** What a list shows of an article. */
export type Teaser = Omit<Article, 'content'>;

export class IdQuery {
  @Parameter()
  id!: string;
}

export function isPublic(article: Teaser): boolean {
  return article.date <= Date.now();
}

export function mayEdit(user: User | undefined, article: Teaser): boolean {
  return hasRole(user, 'editor') || (user !== undefined && article.ownerId === user.id);
}

export function pathOf(article: Pick<Teaser, 'slug'>): string {
  return `/articles/${encodeURIComponent(article.slug)}`;
}
