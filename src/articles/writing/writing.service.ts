import { HttpStatus, Injectable } from '@nestjs/common';
import { checkVersion } from '../../platform/forms/index.js';
import { Forbidden, found, Refusal, type User } from '../../platform/http/index.js';
import { type Article, type ArticleFields, fieldsOf, mayEdit } from '../article.js';
import type { PreparedContent } from '../content/prepare-content.js';
import { RevisionsRepository } from '../history/revisions.repository.js';
import { ArticleStore } from '../storage/article-store.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import { ArticleFormReader } from './article-form-reader.js';
import type { ArticleForm } from './article.form.js';
import { EditorsDecisions } from './editors-decisions.js';
import { FitContent } from './fit-content.js';

const REQUIRED = ['title', 'author', 'summary', 'content'] as const;

/** What staff may do to articles. */
@Injectable()
export class WritingService {
  constructor(
    private readonly articles: ArticlesRepository,

    private readonly revisions: RevisionsRepository,
    private readonly store: ArticleStore,
    private readonly reader: ArticleFormReader,
    private readonly contents: FitContent,
    private readonly decisions: EditorsDecisions,
  ) {}

  async editable(id: string, user: User): Promise<Article> {
    const article = await this.owned(id, user);
    if (article.listing === 'bin') throw new Refusal(HttpStatus.NOT_FOUND, { key: 'article.inBin' });
    return article;
  }

  post(form: ArticleForm, user: User): Promise<Article> {
    return this.store.changing(async () => {
      const fields = await this.reader.fieldsFrom(form);
      const prepared = this.store.derive(fields, this.contents.preparedFor(form));
      const article = await this.store.add(fields, { savedBy: user.name, ownerId: user.id }, prepared);
      await this.decisions.afterSave(undefined, article, user);
      return article;
    });
  }

  revise(id: string, form: ArticleForm, user: User): Promise<Article> {
    return this.store.changing(async () => {
      const before = await this.editable(id, user);
      checkVersion(form, before);
      return this.save(
        before,
        await this.reader.fieldsFrom(form, before),
        this.contents.preparedFor(form, before),
        user,
      );
    });
  }

  /** Brings back the words of a save as a new one. The date, the address and who can read it stay as they are. */
  async restoreRevision(id: string, version: number, user: User): Promise<void> {
    const revision = found(await this.revisions.find(await this.editable(id, user), version));
    const prepared = await this.contents.prepare(revision.content);
    await this.store.changing(async () => {
      const article = await this.editable(id, user);
      if (article.status === 'published' && REQUIRED.some((field) => article[field] && !revision[field])) {
        throw new Refusal(HttpStatus.CONFLICT, { key: 'revision.incomplete' });
      }
      const { title, author, summary, content, tags, cover } = revision;
      await this.save(
        article,
        { ...fieldsOf(article), title, author, summary, content, tags, cover },
        prepared,
        user,
      );
    });
  }

  moveToBin(id: string, user: User): Promise<void> {
    return this.store.changing(async () => {
      const article = await this.editable(id, user);
      await this.store.moveToBin(article);
      await this.decisions.afterBinning(article, user);
    });
  }

  takeFromBin(id: string, user: User): Promise<void> {
    return this.store.changing(async () => {
      const article = await this.owned(id, user);
      await this.decisions.beforeLeavingBin(article, user);
      await this.store.takeFromBin(article);
    });
  }

  destroy(id: string, user: User): Promise<void> {
    return this.store.changing(async () => {
      const article = await this.owned(id, user);
      if (article.listing !== 'bin') throw new Refusal(HttpStatus.CONFLICT, { key: 'article.notInBin' });
      await this.decisions.beforeLeavingBin(article, user);
      await this.store.destroy(article);
    });
  }

  private async save(
    before: Article,
    fields: ArticleFields,
    content: PreparedContent,
    user: User,
  ): Promise<Article> {
    const article = await this.store.replace(before, fields, this.store.derive(fields, content), user.name);
    await this.decisions.afterSave(before, article, user);
    return article;
  }

  private async owned(id: string, user: User): Promise<Article> {
    const article = found(await this.articles.findBy('id', id));
    if (!mayEdit(user, article)) throw new Forbidden();
    return article;
  }
}
