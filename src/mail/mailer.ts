import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import { Config } from '../platform/config/index.js';
import { CurrentSite } from '../platform/http/index.js';
import { classify, type SmtpError } from './failures.js';
import type { Mail, MailOutcome, Transport } from './mail.js';
import { outboxTransport, removeMailTo } from './outbox.transport.js';
import { smtpTransport } from './smtp.transport.js';

@Injectable()
export class Mailer implements OnApplicationShutdown {
  private transport?: Promise<Transport>;
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    private readonly config: Config,
    private readonly site: CurrentSite,
  ) {}

  /** The folder that mail goes to when there is no mail server. */
  get outbox(): string | undefined {
    return this.config.smtpUrl ? undefined : this.outboxFolder;
  }

  /** Also where there is a server now, since the folder may hold mail from before. */
  removeFromOutbox(isMeant: (recipient: string) => boolean): Promise<void> {
    return removeMailTo(this.outboxFolder, isMeant);
  }

  /** Never throws: what went wrong is in the outcome. */
  deliver(message: Mail): Promise<MailOutcome> {
    const attempt = this.attempt(message).finally(() => this.underWay.delete(attempt));
    this.underWay.add(attempt);
    return attempt;
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all(this.underWay);
    (await this.transport)?.close();
  }

  private get outboxFolder(): string {
    return join(this.config.dataDir, 'outbox');
  }

  private async attempt(message: Mail): Promise<MailOutcome> {
    const transport = await (this.transport ??= this.connect());
    try {
      await transport.send(await this.compose(message));
      return { result: 'sent', reason: '' };
    } catch (error) {
      const { response, message } = error as SmtpError;
      return {
        result: await classify(error as SmtpError, transport),
        reason: (response ?? message).replaceAll('\0', '').slice(0, 500).toWellFormed(),
      };
    }
  }

  private async compose({ id = randomUUID(), unsubscribeUrl, ...message }: Mail): Promise<SendMailOptions> {
    const { hostname } = new URL(this.config.baseUrl);
    return {
      ...message,
      from: this.config.mailFrom ?? { name: (await this.site.get()).name, address: `news@${hostname}` },
      messageId: `<${id}@${hostname}>`,
      headers: unsubscribeUrl
        ? {
            'List-Unsubscribe': { prepared: true, value: `<${unsubscribeUrl}>` },
            'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
          }
        : {},
      xMailer: false,
    };
  }

  private connect(): Promise<Transport> {
    return this.outbox ? outboxTransport(this.outbox) : smtpTransport(this.config.smtpUrl!);
  }
}
