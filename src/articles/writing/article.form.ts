import { MB } from '../../platform/config/index.js';
import {
  Choice,
  type FormScope,
  ImageAddress,
  Lines,
  List,
  Rule,
  Text,
  Version,
} from '../../platform/forms/index.js';
import type { Problem } from '../../platform/http/index.js';
import { parseTypedDate } from '../../platform/i18n/index.js';
import { SettingsService } from '../../settings/index.js';
import { type Article, COMMENTING, KINDS, STATUSES } from '../article.js';
import { cleanHtml, isBlank } from '../content/clean-html.js';
import { UnfitMarkup } from '../content/parse-html.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import { ArticleFormReader } from './article-form-reader.js';

export const MAX_CONTENT_BYTES = MB;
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
  @Rule('content', problemWithContent)
  content?: string;

  @Text()
  @Rule('date', problemWithDate)
  date?: string;

  @Text()
  @Rule('free', (slug, { provider, recordId }) => provider(ArticleFormReader).problemWithSlug(slug, recordId))
  slug?: string;

  @List()
  tags?: string[];

  @Choice(STATUSES)
  status?: Article['status'] | '';

  @Choice(KINDS)
  kind?: Article['kind'] | '';

  @Choice(COMMENTING)
  commenting?: Article['commenting'] | '';

  @ImageAddress()
  cover?: string;

  @Version()
  version?: number;
}

async function problemWithDate(text: string, { provider }: FormScope): Promise<Problem | undefined> {
  const { timeZone } = await provider(SettingsService).get();
  return parseTypedDate(text, timeZone).problem;
}

async function problemWithContent(
  html: string,
  { form, recordId, provider }: FormScope<ArticleForm>,
): Promise<Problem | undefined> {
  // Paragraphs and escapes make stored content longer than it was typed, and it must stay editable.
  const stored = recordId ? await provider(ArticlesRepository).findBy('id', recordId) : undefined;
  const mostBytes = Math.max(MAX_CONTENT_BYTES, Buffer.byteLength(stored?.content ?? ''));
  if (Buffer.byteLength(html) > mostBytes) return { key: 'article.contentTooLong' };
  try {
    return isBlank(cleanHtml(html)) && !isDraft(form) ? { key: 'article.missingContent' } : undefined;
  } catch (error) {
    if (error instanceof UnfitMarkup) return error.reason;
    throw error;
  }
}
