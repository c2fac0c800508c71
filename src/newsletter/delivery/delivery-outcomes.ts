import { Injectable } from '@nestjs/common';
import { CustomerStore, HistoryRepository } from '../../customers/index.js';
import type { MailOutcome } from '../../mail/index.js';
import { MINUTE_MS } from '../../platform/config/index.js';
import { Database, endOfLease } from '../../platform/database/index.js';
import { SettingsService } from '../../settings/index.js';
import { type Send, SendsRepository } from '../sending/sends.repository.js';
import { DeliveriesRepository, type Delivery } from './deliveries.repository.js';

const BACK_OFF_SECONDS = [2, 10, 60, 300, 1800, 7200, 21_600];

export type Claim = Delivery & { send: Send };

/** Says which message is next, and what became of it. Each is claimed under a lease, so instances share a send. */
@Injectable()
export class DeliveryQueue {
  private readonly inFlight = new Set<string>();

  constructor(
    private readonly sends: SendsRepository,
    private readonly deliveries: DeliveriesRepository,
    private readonly customers: CustomerStore,
    private readonly history: HistoryRepository,
    private readonly settings: SettingsService,
    private readonly database: Database,
  ) {}

  /** Gives a message to send, or else the milliseconds until there may be one. Call `release` when it is settled. */
  async claim(): Promise<Claim | number> {
    if ((await this.sends.withStatus('running')).length === 0) return Infinity;
    const { mailsPerMinute } = await this.settings.get();
    const claim = await this.database.exclusively('sends', () => this.leaseNext(mailsPerMinute));
    if (typeof claim !== 'number') this.inFlight.add(messageId(claim));
    return claim;
  }

  lease(delivery: Delivery): Promise<boolean> {
    return this.deliveries.update(delivery, { dueAt: endOfLease() });
  }

  /** Without an outcome, the recipient had withdrawn their consent. */
  settle(claim: Claim, outcome?: MailOutcome): Promise<unknown> {
    // Under the customers' lock, the recipient cannot be erased between these writes.
    return this.customers.changing(async () => {
      if (!outcome) return this.deliveries.update(claim, { status: 'skipped' });
      const { result, reason } = outcome;
      if (result === 'blocked') {
        await this.sends.update(claim.sendId, ['running'], { status: 'paused', reason });
        return this.deliveries.update(claim, { dueAt: 0 });
      }
      const attempts = claim.attempts + 1;
      const backOff = BACK_OFF_SECONDS[claim.attempts];
      if (result === 'deferred' && backOff) {
        return this.deliveries.update(claim, { attempts, reason, dueAt: Date.now() + backOff * 1000 });
      }
      const status = result === 'sent' ? 'sent' : 'failed';
      if (await this.deliveries.update(claim, { status, attempts, reason })) await this.count(claim, status);
    });
  }

  release(claim: Claim): void {
    this.inFlight.delete(messageId(claim));
  }

  private async leaseNext(mailsPerMinute: number): Promise<Claim | number> {
    const running = await this.sends.withStatus('running');
    const lastClaimAt = Math.max(...running.map((send) => send.lastClaimAt));
    const wait = mailsPerMinute ? lastClaimAt + MINUTE_MS / mailsPerMinute - Date.now() : 0;
    for (const send of running) {
      const next = await this.deliveries.next(send.id);
      if (!next) await this.sends.update(send.id, ['running'], { status: 'done' });
      if (!next || next.dueAt > Date.now()) continue;
      if (wait > 0) return wait;
      await this.lease(next);
      // The lease of a message that this process is still sending runs out while the database is away.
      if (this.inFlight.has(messageId(next))) return 0;
      if (mailsPerMinute) await this.sends.update(send.id, ['running'], { lastClaimAt: Date.now() });
      return { ...next, send };
    }
    return Infinity;
  }

  private async count({ serial, send }: Claim, status: 'sent' | 'failed'): Promise<void> {
    await this.sends.countOne(send.id, status);
    if (status === 'sent') {
      await this.history.record([{ serial, kind: 'mailed', how: '', detail: send.subject, change: 0 }]);
    }
  }
}

export function messageId({ sendId, serial }: Delivery): string {
  return `${sendId}.${serial}`;
}
