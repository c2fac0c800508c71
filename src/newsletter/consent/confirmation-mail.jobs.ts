import { Injectable } from '@nestjs/common';
import { CustomersRepository, CustomerStore } from '../../customers/index.js';
import { LINK_MAILS, LinkMails } from '../../mail/index.js';
import type { Language } from '../../platform/i18n/index.js';
import { Job, OnJob } from '../../platform/jobs/index.js';
import { ConfirmationsRepository } from './confirmations.repository.js';

const WORDING = { subject: 'subscribe.mailSubject', text: 'subscribe.mailText', button: 'subscribe.confirm' };

interface ConfirmationMail {
  tokenHash: string;
  language: Language;
}

declare module '../../platform/jobs/decorators.js' {
  interface JobPayloads {
    mailConfirmation: ConfirmationMail;
  }
}

@Injectable()
export class ConfirmationMailJobs {
  constructor(
    private readonly confirmations: ConfirmationsRepository,
    private readonly customers: CustomersRepository,
    private readonly store: CustomerStore,
    private readonly mails: LinkMails,
  ) {}

  /** No token is ever stored, so each attempt makes its own, for as long as the request stands. */
  @OnJob('mailConfirmation', { queue: LINK_MAILS })
  async mail({ tokenHash, language }: ConfirmationMail, job: Job): Promise<void> {
    const addressed = await this.store.changing(async () => {
      const request = await this.confirmations.find(tokenHash);
      const customer = request && (await this.customers.findByAddress(request.emailKey));
      if (!customer) return undefined;
      const token = await this.confirmations.issue(request);
      return { address: customer.emailAddress, sitePath: `/subscribe/confirm/${token}`, language };
    });
    if (addressed) await this.mails.send(WORDING, addressed, job);
  }
}
