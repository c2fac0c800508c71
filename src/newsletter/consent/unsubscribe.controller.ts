import { Controller, Get, HttpCode, HttpStatus, Param, Post, Render } from '@nestjs/common';
import { AcceptsCrossSite, Allow, NeverStored } from '../../platform/http/index.js';
import { ConsentService } from './consent.service.js';
import { type ConsentView, consentView } from './consent.view.js';

@Controller('unsubscribe/:token')
@Allow('anyone')
export class UnsubscribeController {
  constructor(private readonly consent: ConsentService) {}

  // Mail scanners follow links, so only a POST unsubscribes.
  @Get()
  @NeverStored()
  @Render('newsletter/consent')
  async question(@Param('token') token: string): Promise<ConsentView> {
    const { emailAddress } = await this.consent.recipientOf(token);
    return consentView({
      heading: 'unsubscribe.title',
      text: 'unsubscribe.question',
      button: 'unsubscribe.title',
      emailAddress,
    });
  }

  // RFC 8058 has mail programs post here, and forbids a redirect.
  @Post()
  @AcceptsCrossSite()
  @HttpCode(HttpStatus.OK)
  @Render('newsletter/consent')
  async withdraw(@Param('token') token: string): Promise<ConsentView> {
    await this.consent.withdraw(token);
    return consentView({ heading: 'unsubscribe.done', text: 'unsubscribe.doneText', offersReturn: true });
  }
}
