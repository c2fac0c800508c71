import { Body, Controller, HttpCode, HttpStatus, Param, Post, Render } from '@nestjs/common';
import { FormView, SuccessView } from '../../platform/forms/index.js';
import { Allow, found, SignedIn, type User } from '../../platform/http/index.js';
import { ApiTokensRepository } from './api-tokens.repository.js';
import { TokenForm } from './token.form.js';

@Controller('account/tokens')
@Allow('author')
export class ApiTokensController {
  constructor(private readonly tokens: ApiTokensRepository) {}

  // Without a redirect, since the token may stand neither in an address nor in the database.
  @Post()
  @FormView<ApiTokensController>('accounts/account', {
    repeatable: true,
    locals: (page, { user }) => page.locals(user!),
  })
  @HttpCode(HttpStatus.OK)
  @Render('accounts/account')
  async create(@Body() { name = '' }: TokenForm, @SignedIn() user: User): Promise<object> {
    const newToken = await this.tokens.issue(user, name);
    return { ...(await this.locals(user)), newToken };
  }

  @Post(':id/delete')
  @SuccessView('/account', 'notice.tokenRevoked')
  async revoke(@Param('id') id: string, @SignedIn() user: User): Promise<void> {
    found(await this.tokens.revoke(id, user));
  }

  private async locals(user: User): Promise<object> {
    return { tokens: await this.tokens.allOf(user) };
  }
}
