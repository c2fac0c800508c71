import type { Config } from '../../platform/config/index.js';
import { Urls } from '../../platform/http/index.js';
import type { Message } from '../../platform/i18n/index.js';
import { cleanHtml } from './clean-html.js';
import { UnfitMarkup } from './parse-html.js';
import { asPrepared, prepareContent, type PreparedContent } from './prepare-content.js';

export interface ContentSource {
  typed: string;
  isMarkdown: boolean;
  site: Pick<Config, 'baseUrl' | 'basePath'>;
}

/** What may run on either thread. A refusal is part of the result, since an error does not survive the crossing. */
export const CONTENT_TASKS = {
  async prepare({ typed, isMarkdown, site }: ContentSource): Promise<PreparedContent | { refusal: Message }> {
    try {
      const html = isMarkdown ? (await import('./formats/markdown.js')).htmlOfMarkdown(typed) : typed;
      return await prepareContent(cleanHtml(html), new Urls(site as Config));
    } catch (error) {
      if (error instanceof UnfitMarkup) return { refusal: error.reason };
      throw error;
    }
  },
  asPrepared,
};
