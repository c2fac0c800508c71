import { Body, Controller, Get, Header, HttpCode, HttpStatus, Param, Post, Render } from '@nestjs/common';
import type { Language } from '../../i18n/index.js';
import { Mailer } from '../../mail/index.js';
import {
  Allow,
  ClientAddress,
  CurrentLanguage,
  FormView,
  SignedIn,
  SuccessView,
  type User,
} from '../../web/index.js';
import { ConsentService } from './consent.service.js';
import { SubscriptionForm } from './subscription.form.js';

@Controller('subscribe')
@Allow('anyone')
export class SubscribeController {
  constructor(
    private readonly consent: ConsentService,
    private readonly mailer: Mailer,
  ) {}

  @Get()
  @Render('newsletter/subscribe')
  form(): void {}

  @Post()
  @FormView('newsletter/subscribe')
  @SuccessView('/subscribe/sent')
  ask(
    @Body() form: SubscriptionForm,
    @CurrentLanguage() language: Language,
    @ClientAddress() client: string,
    @SignedIn() user?: User,
  ): Promise<void> {
    return this.consent.ask(form, language, client, user);
  }

  @Get('sent')
  @Render('newsletter/consent')
  sent(): object {
    return { heading: 'subscribe.sent', text: 'subscribe.sentText', hasOutbox: Boolean(this.mailer.outbox) };
  }

  // Mail scanners follow links, so only a POST subscribes.
  @Get('confirm/:token')
  @Header('Cache-Control', 'no-store')
  @Render('newsletter/consent')
  async question(@Param('token') token: string): Promise<object> {
    const { emailAddress } = await this.consent.awaitingConfirmation(token);
    return {
      heading: 'subscribe.confirm',
      text: 'subscribe.question',
      button: 'subscribe.confirm',
      emailAddress,
    };
  }

  @Post('confirm/:token')
  @HttpCode(HttpStatus.OK)
  @Render('newsletter/consent')
  async confirm(@Param('token') token: string): Promise<object> {
    await this.consent.confirm(token);
    return { heading: 'subscribe.done', text: 'subscribe.doneText' };
  }
}
