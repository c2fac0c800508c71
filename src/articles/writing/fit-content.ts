import { Injectable } from '@nestjs/common';
import { MB } from '../../platform/config/index.js';
import { asLines, type FieldCheck, type FormScope } from '../../platform/forms/index.js';
import { MAX_BODY_BYTES, type Problem, Urls } from '../../platform/http/index.js';
import type { Article } from '../article.js';
import { cleanHtml } from '../content/clean-html.js';
import { UnfitMarkup } from '../content/parse-html.js';
import { asPrepared, isBlank, prepareContent, type PreparedContent } from '../content/prepare-content.js';
import { ArticlePage } from '../reading/article-page.js';
import { ArticlesRepository } from '../storage/articles.repository.js';

export const MAX_CONTENT_BYTES = MB;
// What is stored must come back through a form, beside its other fields.
const MAX_POSTED_BYTES = MAX_BODY_BYTES - 100_000;
const TOO_LONG = { key: 'article.contentTooLong' };
const NOTHING = asPrepared({ content: '', html: null, minutes: 1 });

/** Checks an article's content. That takes parsing it, so the result is kept for the save that follows. */
@Injectable()
export class FitContent implements FieldCheck {
  private readonly prepared = new WeakMap<object, PreparedContent>();

  constructor(
    private readonly articles: ArticlesRepository,
    private readonly page: ArticlePage,
    private readonly urls: Urls,
  ) {}

  async problemWith(
    typed: string,
    { form, recordId }: FormScope<{ status?: string }>,
  ): Promise<Problem | undefined> {
    const stored = recordId ? await this.articles.findBy('id', recordId) : undefined;
    try {
      const content =
        stored && this.isUnchanged(typed, stored)
          ? asPrepared(stored)
          : await this.withinLimits(typed, stored);
      this.prepared.set(form, content);
      return isBlank(content) && form.status !== 'draft' ? { key: 'article.missingContent' } : undefined;
    } catch (error) {
      if (error instanceof UnfitMarkup) return error.reason;
      throw error;
    }
  }

  /** The content of a form that has passed. One that sent none keeps what the article had `before`. */
  preparedFor(form: { content?: string }, before?: Article): PreparedContent {
    if (form.content) return this.prepared.get(form)!;
    return before && form.content === undefined ? asPrepared(before) : NOTHING;
  }

  prepare(html: string): Promise<PreparedContent> {
    return prepareContent(cleanHtml(html), this.urls);
  }

  private isUnchanged(typed: string, { content }: Article): boolean {
    return typed === asLines(content) || typed === asLines(this.page.onThisSite(content));
  }

  // Paragraphs and escapes make stored content longer than it was typed. It stays editable, but the limit does not grow.
  private async withinLimits(typed: string, stored?: Article): Promise<PreparedContent> {
    const storedBytes = Buffer.byteLength(stored?.content ?? '');
    const isLong =
      Buffer.byteLength(stored ? typed.replace(/&(amp|lt|gt|quot);/g, '&') : typed) > MAX_CONTENT_BYTES;
    if (isLong && storedBytes <= MAX_CONTENT_BYTES) throw new UnfitMarkup(TOO_LONG);
    const prepared = await this.prepare(typed);
    const hasGrown = Buffer.byteLength(prepared.content) > storedBytes;
    if (hasGrown && (isLong || postedBytesOf(prepared.content) > MAX_POSTED_BYTES)) {
      throw new UnfitMarkup(TOO_LONG);
    }
    return prepared;
  }
}

function postedBytesOf(content: string): number {
  return new URLSearchParams({ content: content.replaceAll('\n', '\r\n') }).toString().length;
}
