import { randomUUID } from 'node:crypto';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import { Config } from '../config/index.js';
import { CurrentSite } from '../web/index.js';

export const CONNECTIONS = 4;

const ABOUT_THE_SENDER =
  /relay(ing)? (access )?(is )?(denied|not (permitted|allowed))|sender address rejected|sending (quota|limit)/i;

export interface Message {
  to: { name: string; address: string };
  subject: string;
  html: string;
  text: string;
  /** The same for every attempt at one message, so that mail programs can drop a repeat. */
  id?: string;
  unsubscribeUrl?: string;
}

export interface Outcome {
  /** `deferred` and `refused` concern this message. `blocked` means that no message can leave. */
  result: 'sent' | 'deferred' | 'refused' | 'blocked';
  reason: string;
}

interface Transport {
  send(mail: SendMailOptions): Promise<unknown>;
  verify(): Promise<unknown>;
  close(): void;
}

interface SmtpError extends Error {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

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
    return this.config.smtpUrl ? undefined : join(this.config.dataDir, 'outbox');
  }

  /** Never throws: what went wrong is in the outcome. */
  deliver(message: Message): Promise<Outcome> {
    const attempt = this.attempt(message).finally(() => this.underWay.delete(attempt));
    this.underWay.add(attempt);
    return attempt;
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all(this.underWay);
    (await this.transport)?.close();
  }

  private async attempt(message: Message): Promise<Outcome> {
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

  private async compose({
    id = randomUUID(),
    unsubscribeUrl,
    ...message
  }: Message): Promise<SendMailOptions> {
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

  private async connect(): Promise<Transport> {
    const { createTransport } = await import('nodemailer');
    const { outbox } = this;
    if (!outbox) {
      // The pool must not retry by itself: the queue decides what is sent again.
      const limits = {
        maxConnections: CONNECTIONS,
        maxRequeues: 0,
        connectionTimeout: 10_000,
        greetingTimeout: 15_000,
        socketTimeout: 120_000,
      };
      const smtp = createTransport({ url: this.config.smtpUrl, pool: true, ...limits });
      return { send: (mail) => smtp.sendMail(mail), verify: () => smtp.verify(), close: () => smtp.close() };
    }
    const composer = createTransport({ streamTransport: true, buffer: true, newline: 'windows' });
    return {
      async send(mail) {
        const file = join(
          outbox,
          `${new Date().toISOString().replaceAll(':', '')}-${randomUUID().slice(0, 8)}`,
        );
        await mkdir(outbox, { recursive: true, mode: 0o700 });
        await writeFile(`${file}.part`, (await composer.sendMail(mail)).message);
        await rename(`${file}.part`, `${file}.eml`);
      },
      verify: () => Promise.reject(new Error('The outbox cannot be written.')),
      close() {},
    };
  }
}

async function classify(
  { code, command, response = '', responseCode = 0 }: SmtpError,
  transport: Transport,
): Promise<Outcome['result']> {
  const isPermanent = responseCode >= 500;
  // A refused login, sender or relay would be refused for every recipient.
  if (isPermanent && ABOUT_THE_SENDER.test(response)) return 'blocked';
  if (code === 'EAUTH' || responseCode === 530 || (command === 'MAIL FROM' && isPermanent)) return 'blocked';
  if (code === 'EENVELOPE' || code === 'EMESSAGE')
    return isPermanent || !responseCode ? 'refused' : 'deferred';
  // One dropped connection is no dead server.
  return transport.verify().then(
    () => 'deferred',
    () => 'blocked',
  );
}
