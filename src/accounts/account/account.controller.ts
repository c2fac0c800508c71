import { Body, Controller, Get, Post, Render, Res } from '@nestjs/common';
import type { Response } from 'express';
import {
  Allow,
  ClientAddress,
  FormErrors,
  FormView,
  SignedIn,
  SuccessView,
  type User,
} from '../../web/index.js';
import { SessionsService } from '../sign-in/sessions.service.js';
import { UsersService } from '../users/users.service.js';
import { ChangePasswordForm } from './password.form.js';

@Controller('account')
@Allow('author')
export class AccountController {
  constructor(
    private readonly users: UsersService,
    private readonly sessions: SessionsService,
  ) {}

  @Get()
  @Render('accounts/account')
  show(): void {}

  @Post()
  @FormView('accounts/account', { repeatable: true })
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
