import { Injectable } from '@nestjs/common';
import { Jobs } from '../../platform/jobs/index.js';
import type { ArticleEvent } from '../article.events.js';
import { type Article, editionOf, hasOtherWords, type Words } from '../article.js';
import { RevisionsRepository } from '../history/revisions.repository.js';
import type { PreparedArticle } from '../storage/article-store.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import { changesBetween, type PendingChanges, type Scheduling, withPending } from './pending-changes.js';
import { PendingChangesRepository } from './pending-changes.repository.js';

declare module '../../platform/jobs/decorators.js' {
  interface JobPayloads {
    publishChanges: ArticleEvent;
  }
}

/** Writes pending changes, and keeps their job in step. Call it under the articles' lock. */
@Injectable()
export class PendingStore {
  constructor(
    private readonly pending: PendingChangesRepository,
    private readonly articles: ArticlesRepository,
    private readonly revisions: RevisionsRepository,
    private readonly jobs: Jobs,
  ) {}

  /** Keeps what `wanted` changes, and gives the article in its new edition, by which a second writer is noticed. */
  async keep(
    article: Article,
    wanted: PreparedArticle,
    slug: string,
    by: Pick<PendingChanges, 'userId' | 'savedBy' | 'publishAt'>,
  ): Promise<Article> {
    const fields = changesBetween(article, { ...wanted.derived, slug });
    if (Object.keys(fields).length === 0) return this.discard(article);
    await this.keepInHistory(article, wanted.derived);
    await this.pending.put(
      { ...by, articleId: article.id, updatedAt: Date.now(), problem: '', fields },
      wanted.mediaIds,
    );
    await this.schedule(article, by);
    return this.countSave(article);
  }

  async schedule({ id: articleId }: Article, { publishAt, userId, problem = '' }: Scheduling): Promise<void> {
    await this.pending.schedule(articleId, { publishAt, userId, problem });
    await this.jobs.cancel(articleId);
    if (publishAt !== null) {
      await this.jobs.enqueue('publishChanges', { articleId }, { group: articleId, runAt: publishAt });
    }
  }

  async discard(article: Article): Promise<Article> {
    if ((await this.pending.among([article.id])).length === 0) return article;
    await this.forget(article, article);
    return this.countSave(article);
  }

  /** For changes whose place `successor` takes. */
  async forget(article: Article, successor: Words): Promise<void> {
    await this.keepInHistory(article, successor);
    await this.pending.remove(article.id);
    await this.jobs.cancel(article.id);
  }

  private async keepInHistory(article: Article, successor: Words): Promise<void> {
    const pending = await this.pending.find(article.id);
    const replaced = withPending(article, pending);
    if (!pending || !hasOtherWords(replaced, successor) || !hasOtherWords(replaced, article)) return;
    await this.revisions.keep({
      ...replaced,
      version: -editionOf(article).version,
      savedBy: pending.savedBy,
      updatedAt: pending.updatedAt,
    });
  }

  private async countSave(article: Article): Promise<Article> {
    const unnumberedSaves = article.unnumberedSaves + 1;
    await this.articles.mark(article, { unnumberedSaves });
    return { ...article, unnumberedSaves };
  }
}
