import type { PageMeta } from '../../platform/views/index.js';
import type { Article } from '../article.js';
import type { LanguageLink } from '../translations/translations.service.js';
import type { Neighbour } from './public-lists.repository.js';

export type ShownArticle = Omit<
  Article,
  | 'serial'
  | 'id'
  | 'ownerId'
  | 'version'
  | 'savedBy'
  | 'source'
  | 'isAutosaved'
  | 'unnumberedSaves'
  | 'isOutdated'
>;

export interface ArticleBody {
  article: ShownArticle;
  path: string;
  html: string;
  hasFormulas: boolean;
  hasEmbeds: boolean;
  tags: { name: string; slug: string }[];
  meta: PageMeta | undefined;
}

export interface ArticleView extends ArticleBody {
  older: Neighbour | undefined;
  newer: Neighbour | undefined;
  /** What other modules show below it, each with the partial that renders it. */
  sections: { partial: string }[];
  isPublic: boolean;
  /** The key of the notice that says why this is not the published page. */
  previewNotice: string | undefined;
  translations: LanguageLink[];
  mayEdit: boolean;
}
