import { Module } from '@nestjs/common';
import { Letters } from './letters.js';
import { Mailer } from './mailer.js';

@Module({ providers: [Letters, Mailer], exports: [Letters, Mailer] })
export class MailModule {}
