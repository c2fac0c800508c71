import { Injectable } from '@nestjs/common';
import {
  Database,
  newId,
  type Page,
  type PageRequest,
  readPage,
  type SendRow,
} from '../../platform/database/index.js';
import type { MailedArticle } from './article-mails.js';

export type Send = Omit<SendRow, 'article' | 'lastClaimAt'>;

const COLUMNS = [
  'id',
  'articleId',
  'subject',
  'tag',
  'status',
  'reason',
  'total',
  'sent',
  'failed',
  'createdAt',
] as const;

@Injectable()
export class SendsRepository {
  constructor(private readonly database: Database) {}

  find(id: string): Promise<Send | undefined> {
    return this.database.query.selectFrom('sends').select(COLUMNS).where('id', '=', id).executeTakeFirst();
  }

  latestOf(articleId: string): Promise<Send | undefined> {
    return this.database.query
      .selectFrom('sends')
      .select(COLUMNS)
      .where('articleId', '=', articleId)
      .orderBy('id', 'desc')
      .limit(1)
      .executeTakeFirst();
  }

  list(page: PageRequest): Promise<Page<Send>> {
    return readPage(this.database.query.selectFrom('sends').select(COLUMNS).orderBy('id', 'desc'), page);
  }

  /** Oldest first. */
  withStatus(...statuses: Send['status'][]): Promise<(Send & { lastClaimAt: number })[]> {
    return this.database.query
      .selectFrom('sends')
      .select([...COLUMNS, 'lastClaimAt'])
      .where('status', 'in', statuses)
      .orderBy('id')
      .execute();
  }

  async articleOf(id: string): Promise<MailedArticle> {
    const { article } = await this.database.query
      .selectFrom('sends')
      .select('article')
      .where('id', '=', id)
      .executeTakeFirstOrThrow();
    return JSON.parse(article) as MailedArticle;
  }

  /** Begins a send that has no recipients yet, and gives its id. */
  async begin(articleId: string, tag: string, article: MailedArticle): Promise<string> {
    const id = newId();
    const contents = { articleId, tag, subject: article.title, article: JSON.stringify(article) };
    const progress = { status: 'running', reason: '', total: 0, sent: 0, failed: 0, lastClaimAt: 0 } as const;
    await this.database.query
      .insertInto('sends')
      .values({ id, ...contents, ...progress, createdAt: Date.now() })
      .execute();
    return id;
  }

  /** Changes a send only while it has one of `statuses`. */
  async update(id: string, statuses: Send['status'][], changes: Partial<SendRow>): Promise<void> {
    await this.database.query
      .updateTable('sends')
      .set(changes)
      .where('id', '=', id)
      .where('status', 'in', statuses)
      .execute();
  }

  async countOne(id: string, counter: 'sent' | 'failed'): Promise<void> {
    await this.database.query
      .updateTable('sends')
      .set(counter, (row) => row(counter, '+', 1))
      .where('id', '=', id)
      .execute();
  }

  async remove(id: string): Promise<void> {
    await this.database.query.deleteFrom('sends').where('id', '=', id).execute();
  }
}
