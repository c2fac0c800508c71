import type { Article } from '../article.js';
import type { Difference } from '../history/differences.js';
import type { ArticleForm } from './article.form.js';

export interface ArticleFormView {
  /** Undefined for a new one. */
  article: Article | undefined;
  values: Partial<ArticleForm>;
  /** Set when someone else has saved since the form was filled. */
  conflict: { differences: Difference[] } | undefined;
}
