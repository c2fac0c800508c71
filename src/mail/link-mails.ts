import { Injectable } from '@nestjs/common';
import { Logger } from '../platform/config/index.js';
import { Database } from '../platform/database/index.js';
import { CurrentSite, Urls } from '../platform/http/index.js';
import { type Language, translate } from '../platform/i18n/index.js';
import { ViewEngine } from '../platform/views/index.js';
import type { Mail } from './mail.js';
import { Mailer } from './mailer.js';

/** A short mail around one link. `subject`, `text` and `button` are message keys, which may use `{site}`. */
export interface LinkMail {
  subject: string;
  text: string;
  button: string;
}

@Injectable()
export class LinkMails {
  constructor(
    private readonly mailer: Mailer,
    private readonly views: ViewEngine,
    private readonly site: CurrentSite,
    private readonly urls: Urls,
    private readonly database: Database,
    private readonly logger: Logger,
  ) {}

  /** Sends once the caller's transaction has committed. Nobody waits, so an answer's time tells nothing. */
  async post(letter: LinkMail, address: string, sitePath: string, language: Language): Promise<void> {
    const site = await this.site.get();
    const worded = (key: string): string => translate(language, key, { site: site.name });
    const subject = worded(letter.subject);
    const text = worded(letter.text);
    const link = this.urls.absolute(sitePath);
    const html = this.views.render(
      'mail/link',
      { site, language },
      { subject, text, button: worded(letter.button), link },
    );
    const mail = { to: { name: '', address }, subject, html, text: `${text}\n\n${link}\n` };
    this.database.afterCommit(() => void this.deliver(mail, letter));
  }

  private async deliver(mail: Mail, letter: LinkMail): Promise<void> {
    const { result, reason } = await this.mailer.deliver(mail);
    if (result === 'sent') return;
    // The server's words often repeat the address.
    this.logger.warn('A mail did not leave', {
      letter: letter.subject,
      reason: reason.replace(/\S+@\S+/g, '…'),
    });
  }
}
