import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import {
  type Customer,
  CustomersRepository,
  CustomerStore,
  fullName,
  HistoryRepository,
} from '../../customers/index.js';
import { Database, isUnavailable } from '../../database/index.js';
import { CONNECTIONS, Mailer, type Outcome } from '../../mail/index.js';
import { SettingsService } from '../../settings/index.js';
import { Background } from '../../web/index.js';
import { UnsubscribeTokens } from '../consent/unsubscribe-tokens.js';
import { type Issue, Issues } from '../sending/issues.js';
import { type Send, SendsRepository } from '../sending/sends.repository.js';
import { DeliveriesRepository, type Delivery } from './deliveries.repository.js';

const IDLE_MS = 1000;
const LEASE_MS = 10_000;
const BACK_OFF_SECONDS = [2, 10, 60, 300, 1800, 7200, 21_600];

type Claim = Delivery & { send: Send };

/** Works through the queue. A message is claimed under a lease, so instances share a send and outlive each other. */
@Injectable()
export class Dispatcher {
  private readonly wakers: (() => void)[];
  private readonly inFlight = new Set<string>();
  private issue?: { sendId: string; issue: Issue };

  constructor(
    private readonly sends: SendsRepository,
    private readonly deliveries: DeliveriesRepository,
    private readonly customers: CustomersRepository,
    private readonly store: CustomerStore,
    private readonly history: HistoryRepository,
    private readonly issues: Issues,
    private readonly tokens: UnsubscribeTokens,
    private readonly mailer: Mailer,
    private readonly settings: SettingsService,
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
    if ((await this.sends.withStatus('running')).length === 0) return IDLE_MS;
    const claim = await this.claim();
    if (typeof claim === 'number') return claim;

    const renewal = setInterval(() => void this.lease(claim).catch(() => {}), LEASE_MS / 4);
    this.inFlight.add(messageId(claim));
    try {
      const [customer] = await this.customers.findAll('serial', [claim.serial]);
      const outcome = customer?.newsletter === 'subscribed' ? await this.deliver(claim, customer) : undefined;
      clearInterval(renewal);
      await persistently(() => this.settle(claim, outcome), stopping);
      return 0;
    } finally {
      clearInterval(renewal);
      this.inFlight.delete(messageId(claim));
    }
  }

  /** Gives a message to send, or else the milliseconds until there may be one. */
  private async claim(): Promise<Claim | number> {
    const { mailsPerMinute } = await this.settings.get();
    return this.database.exclusively('sends', async () => {
      const running = await this.sends.withStatus('running');
      const wait = mailsPerMinute
        ? Math.max(...running.map((send) => send.lastClaimAt)) + 60_000 / mailsPerMinute - Date.now()
        : 0;
      for (const send of running) {
        const next = await this.deliveries.next(send.id);
        if (!next) await this.sends.update(send.id, ['running'], { status: 'done' });
        if (!next || next.dueAt > Date.now()) continue;
        if (wait > 0) return Math.min(wait, IDLE_MS);
        await this.lease(next);
        // The lease of a message that this process is still sending runs out while the database is away.
        if (this.inFlight.has(messageId(next))) return 0;
        if (mailsPerMinute) await this.sends.update(send.id, ['running'], { lastClaimAt: Date.now() });
        return { ...next, send };
      }
      return IDLE_MS;
    });
  }

  private lease(delivery: Delivery): Promise<boolean> {
    return this.deliveries.update(delivery, { dueAt: Date.now() + LEASE_MS });
  }

  private async deliver(claim: Claim, customer: Customer): Promise<Outcome> {
    const { sendId } = claim;
    const issue =
      this.issue?.sendId === sendId
        ? this.issue.issue
        : (JSON.parse(await this.sends.issueOf(sendId)) as Issue);
    this.issue = { sendId, issue };
    const to = { name: fullName(customer), address: customer.emailAddress };
    const message = await this.issues.messageTo(
      to,
      issue,
      `/unsubscribe/${await this.tokens.issue(customer)}`,
    );
    return this.mailer.deliver({ ...message, id: messageId(claim) });
  }

  /** Without an outcome, the recipient had withdrawn their consent. */
  private settle(claim: Claim, outcome?: Outcome): Promise<unknown> {
    // Under the customers' lock, the recipient cannot be erased between these writes.
    return this.store.changing(async () => {
      if (!outcome) return this.deliveries.update(claim, { status: 'skipped' });
      const { result, reason } = outcome;
      if (result === 'blocked') {
        await this.sends.update(claim.sendId, ['running'], { status: 'paused', reason });
        return this.deliveries.update(claim, { dueAt: 0 });
      }
      const [attempts, backOff] = [claim.attempts + 1, BACK_OFF_SECONDS[claim.attempts]];
      if (result === 'deferred' && backOff)
        return this.deliveries.update(claim, { attempts, reason, dueAt: Date.now() + backOff * 1000 });

      const status = result === 'sent' ? 'sent' : 'failed';
      if (!(await this.deliveries.update(claim, { status, attempts, reason }))) return;
      await this.sends.countOne(claim.sendId, status);
      if (status === 'sent')
        await this.history.record([
          { serial: claim.serial, kind: 'mailed', how: '', detail: claim.send.subject, change: 0 },
        ]);
    });
  }
}

function messageId({ sendId, serial }: Delivery): string {
  return `${sendId}.${serial}`;
}

/** A message that has left must be recorded, or it would leave again. */
async function persistently(record: () => Promise<unknown>, stopping: AbortSignal): Promise<void> {
  for (;;) {
    try {
      return void (await record());
    } catch (error) {
      if (!isUnavailable(error) || stopping.aborted) throw error;
      await sleep(250);
    }
  }
}
