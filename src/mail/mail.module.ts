import { Module } from '@nestjs/common';
import { LinkMails } from './link-mails.js';
import { Mailer } from './mailer.js';

@Module({ providers: [LinkMails, Mailer], exports: [LinkMails, Mailer] })
export class MailModule {}
