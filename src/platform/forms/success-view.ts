import {
  applyDecorators,
  type CallHandler,
  type ExecutionContext,
  HttpStatus,
  Injectable,
  type NestInterceptor,
  Redirect,
  SetMetadata,
  UseInterceptors,
} from '@nestjs/common';
import type { Request, Response } from 'express';
import { map, type Observable } from 'rxjs';
import { Notices } from '../http/index.js';

/** What a handler may return to choose its success view, or its confirmation, by what happened. */
export interface Success {
  url?: string;
  notice?: string;
  count?: number;
}

const SUCCESS_VIEW = Symbol('successView');

/**
 * Answers an accepted form with a 303 to `url`, which may use the route's path variables. There `notice` is shown
 * once; its key starts with `notice.`.
 */
export function SuccessView(url = '/', notice?: string): MethodDecorator {
  return applyDecorators(
    Redirect(url, HttpStatus.SEE_OTHER),
    SetMetadata(SUCCESS_VIEW, { url, notice }),
    UseInterceptors(SuccessViewInterceptor),
  );
}

@Injectable()
class SuccessViewInterceptor implements NestInterceptor {
  constructor(private readonly notices: Notices) {}

  intercept(context: ExecutionContext, next: CallHandler<Success | undefined>): Observable<Success> {
    const declared = Reflect.getMetadata(SUCCESS_VIEW, context.getHandler()) as Success & { url: string };
    const { params } = context.switchToHttp().getRequest<Request<Record<string, string>>>();
    const usual = declared.url.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(params[name]!));
    return next.handle().pipe(
      map((outcome) => {
        const { url = usual, notice = declared.notice, count = 1 } = outcome ?? {};
        const response = context.switchToHttp().getResponse<Response>();
        if (notice) this.notices.leave(response, notice, count);
        return { url };
      }),
    );
  }
}
