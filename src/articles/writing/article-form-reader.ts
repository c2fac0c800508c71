import { Injectable } from '@nestjs/common';
import { listAfterEdit } from '../../platform/forms/index.js';
import { FormErrors, type Problem } from '../../platform/http/index.js';
import { formatTypedDate, LANGUAGE_CODES, parseTypedDate } from '../../platform/i18n/index.js';
import { SettingsService } from '../../settings/index.js';
import { type Article, type ArticleFields, isPublic } from '../article.js';
import { slugify } from '../slugs.js';
import { AddressesRepository } from '../storage/addresses.repository.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import type { ArticleForm } from './article.form.js';

const BLANK: ArticleFields = {
  title: '',
  author: '',
  summary: '',
  content: '',
  slug: '',
  tags: [],
  status: 'published',
  kind: 'article',
  cover: '',
  commenting: 'open',
};

/** Works out what a valid form means for an article. A field that was not sent keeps its value. */
@Injectable()
export class ArticleFormReader {
  constructor(
    private readonly articles: ArticlesRepository,
    private readonly addresses: AddressesRepository,
    private readonly settings: SettingsService,
  ) {}

  async fieldsFrom(form: Partial<ArticleForm>, before?: Article): Promise<ArticleFields> {
    const base = before ?? BLANK;
    return {
      title: form.title ?? base.title,
      author: form.author ?? base.author,
      summary: form.summary ?? base.summary,
      content: form.content ?? base.content,
      cover: form.cover ?? base.cover,
      tags: listAfterEdit(base.tags, form.tags),
      status: form.status || base.status,
      kind: form.kind || base.kind,
      commenting: form.commenting || base.commenting,
      slug: await this.slugFrom(form.slug, before),
      date: await this.dateFrom(form.date, before),
    };
  }

  async problemWithSlug(typed: string, ownId?: string): Promise<Problem | undefined> {
    // An imported slug may be one that would not be made here.
    if (ownId && (await this.articles.findBy('slug', typed))?.id === ownId) return undefined;
    const slug = slugify(typed);
    if (!slug) return { key: 'article.emptySlug' };
    const holder = (await this.addresses.holdersOf([slug])).get(slug);
    return holder && holder !== ownId ? { key: 'article.slugTaken' } : undefined;
  }

  private async slugFrom(typed: string | undefined, before?: Article): Promise<string> {
    if (typed === undefined || typed === before?.slug) return before?.slug ?? '';
    // The form has asked already, but another request may have taken the slug since.
    const problem = typed && (await this.problemWithSlug(typed, before?.id));
    if (problem) throw new FormErrors({ field: 'slug', ...problem });
    return slugify(typed);
  }

  private async dateFrom(typed: string | undefined, before?: Article): Promise<number | undefined> {
    const { timeZone } = await this.settings.get();
    // The form shows no seconds, so reading its date back would move the instant.
    const isAsShown = (date: number): boolean =>
      LANGUAGE_CODES.some((language) => typed === formatTypedDate(date, timeZone, language));
    const isUnchanged =
      before?.isDated && (typed === undefined || isAsShown(before.date) || (!typed && isPublic(before)));
    return isUnchanged ? before.date : parseTypedDate(typed ?? '', timeZone).instant;
  }
}
