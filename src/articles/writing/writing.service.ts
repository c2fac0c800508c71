import { HttpStatus, Injectable } from '@nestjs/common';
import { checkVersion } from '../../platform/forms/index.js';
import { Forbidden, found, Refusal, type User } from '../../platform/http/index.js';
import { type Article, fieldsOf, mayEdit } from '../article.js';
import { RevisionsRepository } from '../history/revisions.repository.js';
import { ArticleStore } from '../storage/article-store.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import { ArticleFormReader } from './article-form-reader.js';
import type { ArticleForm } from './article.form.js';

const REQUIRED = ['title', 'author', 'summary', 'content'] as const;

/** What staff may do to articles. */
@Injectable()
export class WritingService {
  constructor(
    private readonly articles: ArticlesRepository,

    private readonly revisions: RevisionsRepository,
    private readonly store: ArticleStore,
    private readonly reader: ArticleFormReader,
  ) {}

  async editable(id: string, user: User): Promise<Article> {
    const article = await this.owned(id, user);
    if (article.listing === 'bin') throw new Refusal(HttpStatus.NOT_FOUND, { key: 'article.inBin' });
    return article;
  }

  post(form: ArticleForm, user: User): Promise<Article> {
    return this.store.changing(async () =>
      this.store.add(await this.reader.fieldsFrom(form), { savedBy: user.name, ownerId: user.id }),
    );
  }

  revise(id: string, form: ArticleForm, user: User): Promise<Article> {
    return this.store.changing(async () => {
      const before = await this.editable(id, user);
      checkVersion(form, before);
      return this.store.replace(before, await this.reader.fieldsFrom(form, before), user.name);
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
      if (article.listing !== 'bin') throw new Refusal(HttpStatus.CONFLICT, { key: 'article.notInBin' });
      await this.store.destroy(article);
    });
  }

  private async owned(id: string, user: User): Promise<Article> {
    const article = found(await this.articles.findBy('id', id));
    if (!mayEdit(user, article)) throw new Forbidden();
    return article;
  }
}
