import type { FormValidator } from '../../platform/forms/index.js';
import { FormErrors } from '../../platform/http/index.js';
import { ArticleForm } from './article.form.js';

/** The form as far as it is written: a draft, which may still lack even its title. */
export async function unfinishedArticle(
  validator: FormValidator,
  body: object,
  recordId?: string,
): Promise<ArticleForm> {
  const { form, errors } = await validator.inspect(
    ArticleForm,
    { ...body, status: 'draft', changes: '' },
    recordId,
  );
  const obstacles = errors.filter(({ key }) => key !== 'article.missingTitle');
  if (obstacles.length > 0) throw new FormErrors(...obstacles);
  return form;
}
