import { Injectable } from '@nestjs/common';
import { UsersRepository } from '../../accounts/index.js';
import { checkVersion } from '../../platform/forms/index.js';
import { Conflict, Forbidden, FormErrors, found, Refusal, type User } from '../../platform/http/index.js';
import { OnJob } from '../../platform/jobs/index.js';
import type { ArticleEvent } from '../article.events.js';
import { type Article, editionOf, fieldsOf, mayEdit } from '../article.js';
import { ContentPreparer } from '../content/content-preparer.js';
import { ArticleStore } from '../storage/article-store.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import { ArticleFormReader } from '../writing/article-form-reader.js';
import { EditorsDecisions } from '../writing/decisions/editors-decisions.js';
import { WritingService } from '../writing/writing.service.js';
import type { DecisionForm } from './decision.form.js';
import { type PendingChanges, withPending } from './pending-changes.js';
import { PendingChangesRepository } from './pending-changes.repository.js';
import { PendingStore } from './pending-store.js';

/** What becomes of pending changes after they are written. */
@Injectable()
export class PendingService {
  constructor(
    private readonly writing: WritingService,
    private readonly articles: ArticlesRepository,
    private readonly pending: PendingChangesRepository,
    private readonly pendingStore: PendingStore,
    private readonly store: ArticleStore,
    private readonly preparer: ContentPreparer,
    private readonly reader: ArticleFormReader,
    private readonly accounts: UsersRepository,
    private readonly decisions: EditorsDecisions,
  ) {}

  async get(id: string, user: User): Promise<{ article: Article; pending: PendingChanges }> {
    return { article: await this.writing.editable(id, user), pending: found(await this.pending.find(id)) };
  }

  async decide(id: string, form: DecisionForm, user: User): Promise<void> {
    const { article, pending } = await this.get(id, user);
    checkVersion(form, editionOf(article));
    await this.decisions.beforeTouchingChanges(article, pending, user);
    if (form.action === 'publish') return this.publish(article, pending, user);
    const publishAt = (await this.reader.publicationOf(form)) ?? null;
    await this.store.changing(async () => {
      checkVersion(editionOf(article), editionOf(await this.writing.editable(id, user)));
      if (form.action === 'discard') return this.pendingStore.discard(article);
      await this.pendingStore.schedule(article, { publishAt, userId: user.id });
      return this.decisions.afterScheduling(article, user);
    });
  }

  /** If they cannot be published they stay pending, and the article's pages say why. */
  @OnJob('publishChanges', { queue: { name: 'articles', lanes: 1 } })
  async publishOnTime({ articleId }: ArticleEvent): Promise<void> {
    const [article, pending] = [
      await this.articles.findBy('id', articleId),
      await this.pending.find(articleId),
    ];
    if (!article || !pending || (pending.publishAt ?? Infinity) > Date.now()) return;
    try {
      const account = pending.userId ? await this.accounts.find(pending.userId) : undefined;
      if (account && (account.disabledAt || !mayEdit(account, article))) {
        throw new Forbidden('pending.lostRights');
      }
      await this.publish(article, pending, account);
    } catch (error) {
      // After a conflict the job comes back, and finds what the other save has left.
      if (!(error instanceof Refusal) || error instanceof Conflict) throw error;
      const { key } = error instanceof FormErrors ? error.errors[0]! : error.reason;
      await this.store.changing(() =>
        this.pendingStore.schedule(article, { publishAt: null, userId: pending.userId, problem: key }),
      );
    }
  }

  private async publish(article: Article, pending: PendingChanges, user?: User): Promise<void> {
    const wanted = withPending(article, pending);
    const content = await this.preparer.ofStored(wanted);
    await this.store.changing(async () => {
      const current = found(await this.articles.findBy('id', article.id));
      checkVersion(editionOf(article), editionOf(current));
      if (current.listing === 'bin') throw new Forbidden('article.inBin');
      await this.pendingStore.forget(current, wanted);
      await this.writing.save(current, fieldsOf(wanted), content, {
        user,
        savedBy: user?.name ?? pending.savedBy,
      });
    });
  }
}
