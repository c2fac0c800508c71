import { Module } from '@nestjs/common';
import { LinkMails } from './letters.js';
import { Mailer } from './mailer.js';

@Module({ providers: [LinkMails, Mailer], exports: [LinkMails, Mailer] })
export class MailModule {}
