import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { CustomersRepository, fullName } from '../../customers/index.js';
import { CONNECTIONS, Mailer, type MailOutcome } from '../../mail/index.js';
import { Database, isUnavailable, renewing } from '../../platform/database/index.js';
import { Background } from '../../platform/jobs/index.js';
import { UnsubscribeTokens } from '../consent/unsubscribe-tokens.js';
import { ArticleMails, type MailedArticle } from '../sending/article-mails.js';
import { SendsRepository } from '../sending/sends.repository.js';
import { type Claim, DeliveryQueue, messageId } from './delivery-outcomes.js';

const IDLE_MS = 1000;

/** Sends what the queue holds, one message at a time on each connection. */
@Injectable()
export class Dispatcher {
  private readonly wakers: (() => void)[];
  private lastIssue?: { sendId: string; issue: MailedArticle };

  constructor(
    private readonly queue: DeliveryQueue,
    private readonly sends: SendsRepository,
    private readonly customers: CustomersRepository,
    private readonly articleMails: ArticleMails,
    private readonly tokens: UnsubscribeTokens,
    private readonly mailer: Mailer,
    private readonly database: Database,
    background: Background,
  ) {
    this.wakers = Array.from({ length: CONNECTIONS }, () =>
      background.every(IDLE_MS, (stopping) => this.sendOne(stopping)),
    );
  }

  wake(): void {
    this.database.afterCommit(() => this.wakers.forEach((wake) => wake()));
  }

  private async sendOne(stopping: AbortSignal): Promise<number> {
    const claim = await this.queue.claim();
    if (typeof claim === 'number') return Math.min(claim, IDLE_MS);
    try {
      const outcome = await renewing(
        () => this.queue.lease(claim),
        () => this.deliver(claim),
      );
      await persistently(() => this.queue.settle(claim, outcome), stopping);
      return 0;
    } finally {
      this.queue.release(claim);
    }
  }

  /** Consent is checked again as each message leaves. */
  private async deliver(claim: Claim): Promise<MailOutcome | undefined> {
    const [customer] = await this.customers.findAll('serial', [claim.serial]);
    if (customer?.newsletter !== 'subscribed') return undefined;
    const issue = await this.articleOf(claim.sendId);
    const to = { name: fullName(customer), address: customer.emailAddress };
    const mail = await this.articleMails.messageTo(
      to,
      issue,
      `/unsubscribe/${await this.tokens.issue(customer)}`,
    );
    return this.mailer.deliver({ ...mail, id: messageId(claim) });
  }

  private async articleOf(sendId: string): Promise<MailedArticle> {
    if (this.lastIssue?.sendId === sendId) return this.lastIssue.issue;
    const issue = await this.sends.articleOf(sendId);
    this.lastIssue = { sendId, issue };
    return issue;
  }
}

/** A message that has left must be recorded, or it would leave again. */
async function persistently(record: () => Promise<unknown>, stopping: AbortSignal): Promise<unknown> {
  for (;;) {
    try {
      return await record();
    } catch (error) {
      if (!isUnavailable(error) || stopping.aborted) throw error;
      await sleep(250);
    }
  }
}
