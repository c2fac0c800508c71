import { Body, Controller, Get, Header, Param, Post, Render, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Language } from '../../i18n/index.js';
import { Mailer } from '../../mail/index.js';
import { Allow, ClientAddress, CurrentLanguage, FormView, SuccessView } from '../../web/index.js';
import { SessionsService } from '../sign-in/sessions.service.js';
import { ForgottenPasswordForm, NewPasswordForm } from './password-links.form.js';
import { PasswordLinksService } from './password-links.service.js';

@Controller('password')
@Allow('anyone')
export class PasswordLinksController {
  constructor(
    private readonly links: PasswordLinksService,
    private readonly sessions: SessionsService,
    private readonly mailer: Mailer,
  ) {}

  @Get()
  @Render('accounts/forgot')
  forgotten(): object {
    return { hasOutbox: Boolean(this.mailer.outbox) };
  }

  @Post()
  @FormView<PasswordLinksController>('accounts/forgot', { locals: (page) => page.forgotten() })
  @SuccessView('/password', 'notice.resetOffered')
  offerReset(
    @Body() { email }: ForgottenPasswordForm,
    @ClientAddress() client: string,
    @CurrentLanguage() language: Language,
  ): Promise<void> {
    return this.links.offerReset(email, client, language);
  }

  @Get(':token')
  @Header('Cache-Control', 'no-store')
  @Render('accounts/password')
  async form(@Param('token') token: string): Promise<object> {
    return { token, email: (await this.links.check(token)).email };
  }

  @Post(':token')
  @FormView<PasswordLinksController>('accounts/password', {
    locals: (page, { params }) => page.form(params.token),
  })
  @SuccessView('/welcome', 'notice.passwordSet')
  async choose(
    @Param('token') token: string,
    @Body() { password }: NewPasswordForm,
    @Res({ passthrough: true }) response: Response,
  ): Promise<void> {
    await this.sessions.begin(await this.links.redeem(token, password), response);
  }
}
