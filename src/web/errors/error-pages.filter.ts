import { type ArgumentsHost, Catch, type ExceptionFilter, HttpStatus } from '@nestjs/common';
import type { Request, Response } from 'express';
import { Logger } from '../../config/index.js';
import { FormErrors } from '../forms/form-errors.js';
import { writtenTexts } from '../forms/typed-values.js';
import { refusalFor } from './refusal-for.js';
import { SiteMap } from '../site.js';
import { NotFound, Redirection, Refusal, ShowPage } from './refusals.js';

@Catch()
export class ErrorPagesFilter implements ExceptionFilter {
  constructor(
    private readonly logger: Logger,
    private readonly siteMap: SiteMap,
  ) {}

  async catch(thrown: unknown, host: ArgumentsHost): Promise<void> {
    const request = host.switchToHttp().getRequest<Request>();
    const response = host.switchToHttp().getResponse<Response>();
    const error = await this.redirectIfMoved(thrown, request).catch((failure: unknown) => failure);
    if (response.headersSent) {
      this.logger.error('An answer broke off', error);
      response.destroy();
    } else if (error instanceof Redirection) {
      response.redirect(error.status, error.path);
    } else {
      const { status, view, locals } =
        error instanceof ShowPage ? error : this.errorPage(error, request, response);
      response.status(status).type('html').set('Cache-Control', 'no-store').render(view, locals);
    }
  }

  private async redirectIfMoved(error: unknown, request: Request): Promise<unknown> {
    const isMissing =
      ['GET', 'HEAD'].includes(request.method) && refusalFor(error, request) instanceof NotFound;
    const path = isMissing && (await this.siteMap.newPlaceOf(request.url));
    return path ? new Redirection(path, HttpStatus.MOVED_PERMANENTLY) : error;
  }

  private errorPage(error: unknown, request: Request, response: Response): ShowPage {
    const { status, reason, headers } = refusalFor(error, request) ?? this.fault(error);
    const reasons = error instanceof FormErrors ? error.errors : [reason];
    response.set(headers);
    return new ShowPage(status, 'errors/show', { status, reasons, rescued: writtenTexts(request.body) });
  }

  private fault(error: unknown): Refusal {
    this.logger.error('A request failed', error);
    return new Refusal(HttpStatus.INTERNAL_SERVER_ERROR, { key: 'error.internal' });
  }
}
