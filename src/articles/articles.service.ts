import { Injectable } from '@nestjs/common';
import { Database, newId, type Page } from '../database/index.js';
import { formatTypedDate, parseTypedDate } from '../i18n/index.js';
import { SettingsService } from '../settings/index.js';
import { Forbidden, found, NotFound, type User } from '../web/index.js';
import { type Article, isPublic, mayEdit } from './article.js';
import { ArticlesRepository } from './articles.repository.js';
import { ContentService } from './content/content.service.js';
import { slugify } from './slugs.js';
import type { ArticleForm } from './writing/article.form.js';

@Injectable()
export class ArticlesService {
  constructor(
    private readonly articles: ArticlesRepository,
    private readonly content: ContentService,
    private readonly settings: SettingsService,
    private readonly database: Database,
  ) {}

  latest(page: number): Promise<Page<Article>> {
    return this.articles.listPublic({ page, perPage: 20 });
  }

  async readable(id: string, user?: User): Promise<Article> {
    return shownTo(user, await this.articles.find(id));
  }

  async readableAt(slug: string, user?: User): Promise<Article> {
    return shownTo(user, await this.articles.findBySlug(slug));
  }

  async editable(id: string, user: User): Promise<Article> {
    const article = found(await this.articles.find(id));
    if (!mayEdit(user, article)) throw new Forbidden();
    return article;
  }

  post(form: ArticleForm, user: User): Promise<Article> {
    return this.database.exclusively('articles', async () => {
      const base = slugify(form.title) || 'article';
      let slug = base;
      for (let suffix = 2; await this.articles.findBySlug(slug); suffix++) slug = `${base}-${suffix}`;
      const article = { id: newId(), slug, ownerId: user.id, ...(await this.fieldsOf(form)) };
      await this.articles.insert(article);
      return article;
    });
  }

  async revise(id: string, form: ArticleForm, user: User): Promise<void> {
    await this.articles.update(id, await this.fieldsOf(form, await this.editable(id, user)));
  }

  async remove(id: string, user: User): Promise<void> {
    await this.editable(id, user);
    await this.articles.remove(id);
  }

  private async fieldsOf(
    form: ArticleForm,
    before?: Article,
  ): Promise<Omit<Article, 'id' | 'slug' | 'ownerId'>> {
    const { timeZone } = await this.settings.get();
    const isUnchanged =
      before && (form.date ? form.date === formatTypedDate(before.date, timeZone) : isPublic(before));
    const date = isUnchanged
      ? before.date
      : (parseTypedDate(form.date ?? '', timeZone).instant ?? Date.now());
    const { title, author, summary } = form;
    return { title, author, summary, date, content: this.content.clean(form.content), updatedAt: Date.now() };
  }
}

function shownTo(user: User | undefined, article: Article | undefined): Article {
  if (!article || !(isPublic(article) || mayEdit(user, article))) throw new NotFound();
  return article;
}
