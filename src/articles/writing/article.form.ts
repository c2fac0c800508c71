import { parseTypedDate } from '../../i18n/index.js';
import { SettingsService } from '../../settings/index.js';
import { Lines, Rule, Text } from '../../web/index.js';
import { cleanHtml, isBlank } from '../content/clean-html.js';
import { UnfitMarkup } from '../content/parse-html.js';

const MAX_CONTENT_BYTES = 1024 * 1024;

export class ArticleForm {
  @Text({ missing: 'article.missingTitle' })
  title!: string;

  @Text({ missing: 'article.missingAuthor' })
  author!: string;

  @Lines({ missing: 'article.missingSummary', max: 2000 })
  summary!: string;

  @Lines({ missing: 'article.missingContent' })
  @FitContent()
  content!: string;

  @Text()
  @RealDate()
  date?: string;
}

function FitContent(): PropertyDecorator {
  return Rule('content', (html) => {
    if (Buffer.byteLength(html) > MAX_CONTENT_BYTES) return { key: 'article.contentTooLong' };
    try {
      return isBlank(cleanHtml(html)) ? { key: 'article.missingContent' } : undefined;
    } catch (error) {
      if (error instanceof UnfitMarkup) return error.reason;
      throw error;
    }
  });
}

function RealDate(): PropertyDecorator {
  return Rule(
    'date',
    async (text, { provider }) =>
      parseTypedDate(text, (await provider(SettingsService).get()).timeZone).problem,
  );
}
