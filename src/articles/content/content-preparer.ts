import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Config, SideThread, TaskFailed } from '../../platform/config/index.js';
import { CONTENT_TASKS } from './content-tasks.js';
import { UnfitMarkup } from './parse-html.js';
import { asPrepared, type PreparedContent, type StoredContent } from './prepare-content.js';

// Up to here preparing takes a few milliseconds, and starting a thread would take a hundred times that.
const QUICK_LENGTH = 20_000;
// Markdown and highlighting are slow on odd input of any length.
const QUICK_LENGTH_OF_SLOW_KINDS = 2000;

/** Prepares content without holding up other requests. */
@Injectable()
export class ContentPreparer implements OnApplicationShutdown {
  private readonly thread = new SideThread<typeof CONTENT_TASKS>('content');

  constructor(private readonly config: Config) {}

  /** Throws `UnfitMarkup` for what is past a limit. */
  async prepare(typed: string, isMarkdown = false): Promise<PreparedContent> {
    const source = {
      typed,
      isMarkdown,
      site: { baseUrl: this.config.baseUrl, basePath: this.config.basePath },
    };
    const isQuick =
      typed.length < (isMarkdown || typed.includes('language-') ? QUICK_LENGTH_OF_SLOW_KINDS : QUICK_LENGTH);
    const result = await (isQuick ? CONTENT_TASKS.prepare(source) : this.thread.run('prepare', source)).catch(
      (error: unknown) => {
        throw error instanceof TaskFailed ? new UnfitMarkup({ key: 'article.contentTooComplex' }) : error;
      },
    );
    if ('refusal' in result) throw new UnfitMarkup(result.refusal);
    return result;
  }

  async ofStored({ content, html, minutes }: StoredContent): Promise<PreparedContent> {
    const stored = { content, html, minutes };
    return content.length < QUICK_LENGTH * 5 ? asPrepared(stored) : this.thread.run('asPrepared', stored);
  }

  onApplicationShutdown(): Promise<void> {
    return this.thread.stop();
  }
}
