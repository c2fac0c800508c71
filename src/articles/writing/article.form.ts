import { parseTypedDate } from '../../i18n/index.js';
import { SettingsService } from '../../settings/index.js';
import { Choice, ImageAddress, Lines, List, type Problem, Rule, Text, Version } from '../../web/index.js';
import type { Article } from '../article.js';
import { cleanHtml, isBlank } from '../content/clean-html.js';
import { UnfitMarkup } from '../content/parse-html.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import { WritingService } from './writing.service.js';

export const MAX_CONTENT_BYTES = 1024 * 1024;
export const MAX_SUMMARY_LENGTH = 2000;

const isDraft = (form: ArticleForm): boolean => form.status === 'draft';

export class ArticleForm {
  @Text({ missing: 'article.missingTitle' })
  title!: string;

  @Text({ missing: 'article.missingAuthor', unless: isDraft })
  author?: string;

  @Lines({ missing: 'article.missingSummary', unless: isDraft, max: MAX_SUMMARY_LENGTH })
  summary?: string;

  @Lines({ missing: 'article.missingContent', unless: isDraft })
  @Rule<ArticleForm>('content', async (html, { form, recordId, provider }) => {
    // Paragraphs and escapes make stored content longer than it was typed, and it must stay editable.
    const stored = recordId ? await provider(ArticlesRepository).findBy('id', recordId) : undefined;
    const isTooLong =
      Buffer.byteLength(html) > Math.max(MAX_CONTENT_BYTES, Buffer.byteLength(stored?.content ?? ''));
    return isTooLong ? { key: 'article.contentTooLong' } : problemWithContent(html, isDraft(form));
  })
  content?: string;

  @Text()
  @Rule(
    'date',
    async (text, { provider }) =>
      parseTypedDate(text, (await provider(SettingsService).get()).timeZone).problem,
  )
  date?: string;

  @Text()
  @Rule('free', (slug, { provider, recordId }) => provider(WritingService).problemWithSlug(slug, recordId))
  slug?: string;

  @List()
  tags?: string[];

  @Choice(['published', 'draft'])
  status?: Article['status'] | '';

  @Choice(['article', 'page'])
  kind?: Article['kind'] | '';

  @Choice(['open', 'closed'])
  commenting?: Article['commenting'] | '';

  @ImageAddress()
  cover?: string;

  @Version()
  version?: number;
}

function problemWithContent(html: string, mayBeBlank: boolean): Problem | undefined {
  try {
    return isBlank(cleanHtml(html)) && !mayBeBlank ? { key: 'article.missingContent' } : undefined;
  } catch (error) {
    if (error instanceof UnfitMarkup) return error.reason;
    throw error;
  }
}
