import { type CanActivate, type ExecutionContext, HttpStatus, Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { hasFormView } from '../../platform/forms/index.js';
import {
  allowedRole,
  Forbidden,
  hasRole,
  isApi,
  Redirection,
  Refusal,
  ShowPage,
  typedValues,
  Urls,
} from '../../platform/http/index.js';
import type { SignInView } from './sign-in.view.js';

/** The one place where roles are enforced. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(private readonly urls: Urls) {}

  canActivate(context: ExecutionContext): boolean {
    const role = allowedRole(context);
    const request = context.switchToHttp().getRequest<Request>();
    if (role === 'anyone' || (role && hasRole(request.user, role))) return true;
    if (!role || request.user) throw new Forbidden();

    if (isApi(request)) {
      throw new Refusal(HttpStatus.UNAUTHORIZED, { key: 'error.noToken' }, { 'WWW-Authenticate': 'Bearer' });
    }
    const next = this.urls.path(request.url);
    if (request.method === 'GET' || request.method === 'HEAD') {
      throw new Redirection(`/login?next=${encodeURIComponent(next)}`);
    }
    // What was typed travels in the sign-in page, so a login that ran out costs no words.
    const locals: SignInView = hasFormView(context)
      ? {
          values: { next: this.pageOfForm(request) ?? next },
          carried: typedValues(request.body),
          needsSetup: false,
        }
      : { values: {}, carried: undefined, needsSetup: false };
    throw new ShowPage(HttpStatus.UNAUTHORIZED, 'accounts/login', locals);
  }

  /** Some forms post to an address that has no page of its own. */
  private pageOfForm({ headers: { referer = '' } }: Request): string | undefined {
    if (!URL.canParse(referer)) return undefined;
    const { pathname, search } = new URL(referer);
    // A form that was refilled after signing in stands at the address of the sign-in page.
    return pathname === this.urls.path('/login') ? undefined : pathname + search;
  }
}
