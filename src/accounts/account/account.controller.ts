import { Body, Controller, Get, Post, Render, Res } from '@nestjs/common';
import type { Response } from 'express';
import { FormView, SuccessView } from '../../platform/forms/index.js';
import { Allow, ClientAddress, FormErrors, SignedIn, type User } from '../../platform/http/index.js';
import { SessionsService } from '../sign-in/sessions.service.js';
import { ApiTokensRepository } from '../tokens/api-tokens.repository.js';
import { UsersService } from '../users/users.service.js';
import { ChangePasswordForm } from './change-password.form.js';

@Controller('account')
@Allow('author')
export class AccountController {
  constructor(
    private readonly users: UsersService,
    private readonly sessions: SessionsService,
    private readonly tokens: ApiTokensRepository,
  ) {}

  @Get()
  @Render('accounts/account')
  async show(@SignedIn() user: User): Promise<object> {
    return { tokens: await this.tokens.allOf(user) };
  }

  @Post()
  @FormView<AccountController>('accounts/account', {
    repeatable: true,
    locals: (page, { user }) => page.show(user!),
  })
  @SuccessView('/account', 'notice.passwordChanged')
  async changePassword(
    @Body() form: ChangePasswordForm,
    @SignedIn() user: User,
    @ClientAddress() client: string,
    @Res({ passthrough: true }) response: Response,
  ): Promise<void> {
    if (!(await this.users.authenticate(user.email, form.currentPassword, client))) {
      throw new FormErrors({ field: 'currentPassword', key: 'account.wrongPassword' });
    }
    await this.users.setPassword(user.id, form.newPassword);
    await this.sessions.begin(user, response);
  }
}
