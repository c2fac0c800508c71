import { Checked, Choice, ImageAddress, Lines, List, Text, Version } from '../../platform/forms/index.js';
import { type Article, COMMENTING, KINDS, STATUSES } from '../article.js';
import { DateExists } from './date-exists.js';
import { FitContent } from './fit-content.js';
import { SlugIsFree } from './slug-is-free.js';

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
  @Checked(FitContent)
  content?: string;

  @Text()
  @Checked(DateExists)
  date?: string;

  @Text()
  @Checked(SlugIsFree)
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
