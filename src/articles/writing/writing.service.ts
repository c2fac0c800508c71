import { HttpStatus, Injectable } from '@nestjs/common';
import { formatTypedDate, parseTypedDate } from '../../i18n/index.js';
import { SettingsService } from '../../settings/index.js';
import {
  Conflict,
  Forbidden,
  FormErrors,
  found,
  listAfterEdit,
  type Problem,
  Refusal,
  type User,
} from '../../web/index.js';
import { type Article, type ArticleFields, fieldsOf, isPublic, mayEdit } from '../article.js';
import { RevisionsRepository } from '../history/revisions.repository.js';
import { slugify } from '../slugs.js';
import { AddressesRepository } from '../storage/addresses.repository.js';
import { ArticleStore } from '../storage/article-store.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import type { ArticleForm } from './article.form.js';

const REQUIRED = ['title', 'author', 'summary', 'content'] as const;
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

/** What staff may do to articles. */
@Injectable()
export class WritingService {
  constructor(
    private readonly articles: ArticlesRepository,
    private readonly addresses: AddressesRepository,
    private readonly revisions: RevisionsRepository,
    private readonly store: ArticleStore,
    private readonly settings: SettingsService,
  ) {}

  async editable(id: string, user: User): Promise<Article> {
    const article = await this.owned(id, user);
    if (article.shelf === 'bin') throw new Refusal(HttpStatus.NOT_FOUND, { key: 'article.inBin' });
    return article;
  }

  post(form: ArticleForm, user: User): Promise<Article> {
    return this.store.changing(async () =>
      this.store.add(await this.fieldsFrom(form), { savedBy: user.name, ownerId: user.id }),
    );
  }

  revise(id: string, form: ArticleForm, user: User): Promise<Article> {
    return this.store.changing(async () => {
      const before = await this.editable(id, user);
      if (form.version !== undefined && form.version !== before.version) throw new Conflict();
      return this.store.replace(before, await this.fieldsFrom(form, before), user.name);
    });
  }

  /** Brings back the words of a save as a new one. The date, the address and who can read it stay as they are. */
  restoreRevision(id: string, version: number, user: User): Promise<void> {
    return this.store.changing(async () => {
      const article = await this.editable(id, user);
      const revision = found(await this.revisions.find(article, version));
      if (article.status === 'published' && REQUIRED.some((field) => article[field] && !revision[field])) {
        throw new Refusal(HttpStatus.CONFLICT, { key: 'revision.incomplete' });
      }
      const { title, author, summary, content, tags, cover } = revision;
      await this.store.replace(
        article,
        { ...fieldsOf(article), title, author, summary, content, tags, cover },
        user.name,
      );
    });
  }

  moveToBin(id: string, user: User): Promise<void> {
    return this.store.changing(async () => this.store.moveToBin(await this.editable(id, user)));
  }

  takeFromBin(id: string, user: User): Promise<void> {
    return this.store.changing(async () => this.store.takeFromBin(await this.owned(id, user)));
  }

  destroy(id: string, user: User): Promise<void> {
    return this.store.changing(async () => {
      const article = await this.owned(id, user);
      if (article.shelf !== 'bin') throw new Refusal(HttpStatus.CONFLICT, { key: 'article.notInBin' });
      await this.store.destroy(article);
    });
  }

  async problemWithSlug(typed: string, ownId?: string): Promise<Problem | undefined> {
    // An imported slug may be one that would not be made here.
    if (ownId && (await this.articles.findBy('slug', typed))?.id === ownId) return undefined;
    const slug = slugify(typed);
    if (!slug) return { key: 'article.emptySlug' };
    const holder = (await this.addresses.holdersOf([slug])).get(slug);
    return holder && holder !== ownId ? { key: 'article.slugTaken' } : undefined;
  }

  /** A field that was not sent keeps its value. */
  async fieldsFrom(form: Partial<ArticleForm>, before?: Article): Promise<ArticleFields> {
    const base = before ? fieldsOf(before) : BLANK;
    const {
      title = base.title,
      author = base.author,
      summary = base.summary,
      content = base.content,
      cover = base.cover,
    } = form;
    const tags = listAfterEdit(base.tags, form.tags);
    const choices = {
      status: form.status || base.status,
      kind: form.kind || base.kind,
      commenting: form.commenting || base.commenting,
    };
    return {
      title,
      author,
      summary,
      content,
      tags,
      cover,
      ...choices,
      slug: await this.slugFrom(form.slug, before),
      date: await this.dateFrom(form.date, before),
    };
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
    const isUnchanged =
      before?.isDated &&
      (typed === undefined ||
        typed === formatTypedDate(before.date, timeZone) ||
        (!typed && isPublic(before)));
    return isUnchanged ? before.date : parseTypedDate(typed ?? '', timeZone).instant;
  }

  private async owned(id: string, user: User): Promise<Article> {
    const article = found(await this.articles.findBy('id', id));
    if (!mayEdit(user, article)) throw new Forbidden();
    return article;
  }
}
