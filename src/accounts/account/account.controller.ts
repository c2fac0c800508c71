import { Body, Controller, Get, HttpCode, HttpStatus, Param, Post, Render, Res } from '@nestjs/common';
import type { Response } from 'express';
import {
  Allow,
  ClientAddress,
  FormErrors,
  FormView,
  found,
  SignedIn,
  SuccessView,
  type User,
} from '../../web/index.js';
import { SessionsService } from '../sign-in/sessions.service.js';
import { ApiTokensRepository } from '../tokens/api-tokens.repository.js';
import { TokenForm } from '../tokens/token.form.js';
import { UsersService } from '../users/users.service.js';
import { ChangePasswordForm } from './password.form.js';

const AccountView = (): MethodDecorator =>
  FormView<AccountController>('accounts/account', {
    repeatable: true,
    locals: (page, { user }) => page.show(user!),
  });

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
  @AccountView()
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

  // Without a redirect, since the token may stand neither in an address nor in the database.
  @Post('tokens')
  @AccountView()
  @HttpCode(HttpStatus.OK)
  @Render('accounts/account')
  async createToken(@Body() { name = '' }: TokenForm, @SignedIn() user: User): Promise<object> {
    const newToken = await this.tokens.issue(user, name);
    return { ...(await this.show(user)), newToken };
  }

  @Post('tokens/:id/delete')
  @SuccessView('/account', 'notice.tokenRevoked')
  async revokeToken(@Param('id') id: string, @SignedIn() user: User): Promise<void> {
    found(await this.tokens.revoke(id, user));
  }
}
