import { Injectable } from '@nestjs/common';
import { ReadingService } from '../../articles/index.js';
import { CustomerStore } from '../../customers/index.js';
import { type Mail, Mailer } from '../../mail/index.js';
import { FormErrors, found, type User } from '../../platform/http/index.js';
import type { Language } from '../../platform/i18n/index.js';
import { DeliveriesRepository } from '../delivery/deliveries.repository.js';
import { Dispatcher } from '../delivery/delivery.jobs.js';
import { ArticleMails } from './article-mails.js';
import type { SendForm } from './send.form.js';
import { type Send, SendsRepository } from './sends.repository.js';

@Injectable()
export class SendingService {
  constructor(
    private readonly sends: SendsRepository,
    private readonly deliveries: DeliveriesRepository,
    private readonly dispatcher: Dispatcher,
    private readonly articleMails: ArticleMails,
    private readonly reading: ReadingService,
    private readonly customers: CustomerStore,
    private readonly mailer: Mailer,
  ) {}

  /** The message as `user` would get it. */
  async sample(articleId: string, user: User, language: Language): Promise<Mail> {
    const article = await this.articleMails.of(await this.reading.byId(articleId), language);
    return this.articleMails.messageTo(
      { name: user.name, address: user.email },
      article,
      '/unsubscribe/test',
    );
  }

  async sendTest(articleId: string, user: User, language: Language): Promise<void> {
    const { result, reason } = await this.mailer.deliver(await this.sample(articleId, user, language));
    if (result !== 'sent') throw new FormErrors({ key: 'newsletter.testFailed', values: { reason } });
  }

  /** Nobody gets an article twice. When no one is left to get it, this gives the send that there is. */
  async start(
    { articleId, tag = '' }: SendForm,
    language: Language,
  ): Promise<{ id: string; isNew: boolean }> {
    const article = await this.articleMails.of(await this.reading.byId(articleId), language);
    return this.customers.changing(async () => {
      const earlier = await this.sends.latestOf(articleId);
      const id = await this.sends.begin(articleId, tag, article);
      const total = await this.deliveries.enqueue(id, articleId, tag);
      if (total === 0) {
        if (!earlier) throw new FormErrors({ key: 'newsletter.nobody' });
        await this.sends.remove(id);
        return { id: earlier.id, isNew: false };
      }
      await this.sends.update(id, ['running'], { total });
      this.dispatcher.wake();
      return { id, isNew: true };
    });
  }

  async progress(id: string): Promise<Send & { waiting: number; skipped: number; handled: number }> {
    const counted = await this.deliveries.countWaiting(id);
    const send = found(await this.sends.find(id));
    // Messages may have left between the two questions.
    const unsent = send.total - send.sent - send.failed;
    const waiting = send.status === 'done' ? 0 : Math.min(counted, unsent);
    return { ...send, waiting, handled: send.total - waiting, skipped: unsent - waiting };
  }

  pause(id: string): Promise<void> {
    return this.sends.update(id, ['running'], { status: 'paused' });
  }

  async resume(id: string): Promise<void> {
    await this.sends.update(id, ['paused'], { status: 'running', reason: '' });
    this.dispatcher.wake();
  }

  cancel(id: string): Promise<void> {
    return this.sends.update(id, ['running', 'paused'], { status: 'cancelled' });
  }
}
