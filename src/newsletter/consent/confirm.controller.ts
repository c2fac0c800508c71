import { Controller, Get, HttpCode, HttpStatus, Param, Post, Render } from '@nestjs/common';
import { Allow, NeverStored } from '../../platform/http/index.js';
import { ConsentService } from './consent.service.js';

@Controller('subscribe/confirm/:token')
@Allow('anyone')
export class ConfirmController {
  constructor(private readonly consent: ConsentService) {}

  // Mail scanners follow links, so only a POST subscribes.
  @Get()
  @NeverStored()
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

  @Post()
  @HttpCode(HttpStatus.OK)
  @Render('newsletter/consent')
  async confirm(@Param('token') token: string): Promise<object> {
    await this.consent.confirm(token);
    return { heading: 'subscribe.done', text: 'subscribe.doneText' };
  }
}
