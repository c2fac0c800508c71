import { Body, Controller, Get, HttpStatus, Post, Query, Render, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { FormView, SuccessView } from '../../platform/forms/index.js';
import {
  Allow,
  ClientAddress,
  FormErrors,
  NeverStored,
  typedValues,
  Urls,
} from '../../platform/http/index.js';
import { SetupService } from '../setup/setup.service.js';
import { UsersService } from '../users/users.service.js';
import { SessionsService } from './sessions.service.js';
import { SignInForm } from './sign-in.form.js';
import { SignInQuery } from './sign-in.query.js';
import type { SignInView } from './sign-in.view.js';

@Controller()
@Allow('anyone')
export class SignInController {
  constructor(
    private readonly users: UsersService,
    private readonly sessions: SessionsService,
    private readonly setup: SetupService,
    private readonly urls: Urls,
  ) {}

  @Get('login')
  @NeverStored()
  @Render('accounts/login')
  async form(@Query() { next }: SignInQuery): Promise<SignInView> {
    return { values: { next }, needsSetup: await this.setup.isNeeded(), carried: undefined };
  }

  @Post('login')
  @FormView<SignInController>('accounts/login', {
    repeatable: true,
    locals: async (page, request) => ({ ...(await page.form({ next: '' })), carried: carriedBy(request) }),
  })
  async signIn(
    @Body() form: SignInForm,
    @ClientAddress() client: string,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    const account = await this.users.authenticate(form.email, form.password, client);
    const isIn =
      account && (await this.users.whileUnchanged(account, () => this.sessions.begin(account, response)));
    if (!isIn) throw new FormErrors({ field: 'password', key: 'signIn.wrong' });
    request.user = account;

    const destination = this.urls.sitePathOf(form.next ?? '') ?? '/';
    if (carriedBy(request)) this.showRefilled(destination, request, response);
    else response.redirect(HttpStatus.SEE_OTHER, destination);
  }

  @Post('logout')
  @SuccessView('/', 'notice.signedOut')
  signOut(@Req() request: Request, @Res({ passthrough: true }) response: Response): Promise<void> {
    return this.sessions.end(request, response);
  }

  // A redirect would drop the carried values. The request goes on as a GET instead, which can submit nothing.
  private showRefilled(sitePath: string, request: Request, response: Response): void {
    request.visit.typed = carriedBy(request);
    request.body = request.visit.typed;
    request.method = 'GET';
    request.url = this.urls.path(sitePath);
    request.app(request, response);
  }
}

function carriedBy(request: Request): Record<string, string> | undefined {
  const { carried } = request.body as { carried?: unknown };
  return carried ? typedValues(carried) : undefined;
}
