import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { LINK_MAILS, LinkMails } from '../../mail/index.js';
import { Database } from '../../platform/database/index.js';
import { hashToken } from '../../platform/http/index.js';
import type { Language } from '../../platform/i18n/index.js';
import { Job, Jobs, OnJob } from '../../platform/jobs/index.js';
import { OneTimeLinksRepository } from '../users/one-time-links.repository.js';
import { ACCOUNTS_LOCK, UsersRepository } from '../users/users.repository.js';

const WORDINGS = {
  invitation: { subject: 'team.mailSubject', text: 'team.mailText', button: 'password.title' },
  reset: { subject: 'forgot.mailSubject', text: 'forgot.mailText', button: 'password.title' },
};

interface PasswordMail {
  tokenHash: string;
  occasion: keyof typeof WORDINGS;
  language: Language;
}

declare module '../../platform/jobs/decorators.js' {
  interface JobPayloads {
    mailPasswordLink: PasswordMail;
  }
}

/** No token is ever stored. An instance that does not know a link's token mails a second link, which ends with the first. */
@Injectable()
export class PasswordMailJobs {
  private readonly tokens = new LRUCache<string, string>({ max: 100 });

  constructor(
    private readonly links: OneTimeLinksRepository,
    private readonly accounts: UsersRepository,
    private readonly mails: LinkMails,
    private readonly jobs: Jobs,
    private readonly database: Database,
  ) {}

  enqueue(occasion: PasswordMail['occasion'], token: string, language: Language): Promise<void> {
    const tokenHash = hashToken(token);
    this.tokens.set(tokenHash, token);
    return this.jobs.enqueue('mailPasswordLink', { tokenHash, occasion, language });
  }

  @OnJob('mailPasswordLink', { queue: LINK_MAILS })
  async mail({ tokenHash, occasion, language }: PasswordMail, job: Job): Promise<void> {
    const addressed = await this.database.exclusively(ACCOUNTS_LOCK, async () => {
      const link = await this.links.find('password', tokenHash);
      const account = link?.userId && (await this.accounts.find(link.userId));
      if (!account) return undefined;
      const token =
        this.tokens.get(tokenHash) ??
        (await this.links.issue('password', account.id, link.expiresAt - Date.now()));
      return { address: account.email, sitePath: `/password/${token}`, language };
    });
    if (addressed) await this.mails.send(WORDINGS[occasion], addressed, job);
  }
}
