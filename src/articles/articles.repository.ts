import { Injectable } from '@nestjs/common';
import { Database, type Page, type PageRequest, readPage } from '../database/index.js';
import type { Article } from './article.js';

@Injectable()
export class ArticlesRepository {
  constructor(private readonly database: Database) {}

  find(id: string): Promise<Article | undefined> {
    return this.database.query.selectFrom('articles').selectAll().where('id', '=', id).executeTakeFirst();
  }

  findBySlug(slug: string): Promise<Article | undefined> {
    return this.database.query.selectFrom('articles').selectAll().where('slug', '=', slug).executeTakeFirst();
  }

  listPublic(page: PageRequest): Promise<Page<Article>> {
    const articles = this.database.query.selectFrom('articles').selectAll().where('date', '<=', Date.now());
    return readPage(articles.orderBy('date', 'desc').orderBy('id', 'desc'), page);
  }

  async insert(article: Article): Promise<void> {
    await this.database.query.insertInto('articles').values(article).execute();
  }

  async update(id: string, changes: Partial<Article>): Promise<void> {
    await this.database.query.updateTable('articles').set(changes).where('id', '=', id).execute();
  }

  async remove(id: string): Promise<void> {
    await this.database.query.deleteFrom('articles').where('id', '=', id).execute();
  }
}
