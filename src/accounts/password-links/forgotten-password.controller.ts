import { Body, Controller, Get, Post, Render } from '@nestjs/common';
import type { Language } from '../../i18n/index.js';
import { Mailer } from '../../mail/index.js';
import {
  Allow,
  ClientAddress,
  CurrentLanguage,
  FormView,
  type Success,
  SuccessView,
} from '../../web/index.js';
import { ForgottenPasswordForm } from './forgotten-password.form.js';
import { PasswordLinksService } from './password-links.service.js';

@Controller('password')
@Allow('anyone')
export class ForgottenPasswordController {
  constructor(
    private readonly links: PasswordLinksService,
    private readonly mailer: Mailer,
  ) {}

  @Get()
  @Render('accounts/forgot')
  form(): object {
    return { outbox: this.mailer.outbox };
  }

  @Post()
  @FormView<ForgottenPasswordController>('accounts/forgot', { locals: (page) => page.form() })
  @SuccessView('/password')
  async offerReset(
    @Body() { email }: ForgottenPasswordForm,
    @ClientAddress() client: string,
    @CurrentLanguage() language: Language,
  ): Promise<Success> {
    await this.links.offerReset(email, client, language);
    return { notice: this.mailer.outbox ? 'notice.resetWritten' : 'notice.resetOffered' };
  }
}
