import { type ArgumentsHost, Catch, type ExceptionFilter, HttpStatus } from '@nestjs/common';
import type { Request, Response } from 'express';
import { Logger } from '../../config/index.js';
import { FormErrors } from '../forms/form-errors.js';
import { writtenTexts } from '../forms/typed-values.js';
import { refusalFor } from './refusal-for.js';
import { Routes } from '../routes.js';
import { SiteMap } from '../site.js';
import { NotFound, Redirection, Refusal, ShowPage } from './refusals.js';

@Catch()
export class ErrorPagesFilter implements ExceptionFilter {
  constructor(
    private readonly logger: Logger,
    private readonly siteMap: SiteMap,
    private readonly routes: Routes,
  ) {}

  async catch(thrown: unknown, host: ArgumentsHost): Promise<void> {
    const request = host.switchToHttp().getRequest<Request>();
    const response = host.switchToHttp().getResponse<Response>();
    const error = await this.explainMissing(thrown, request).catch((failure: unknown) => failure);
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

  /** What seems missing may want another method, or may have moved. */
  private async explainMissing(error: unknown, { method, path, url }: Request): Promise<unknown> {
    if (!(refusalFor(error) instanceof NotFound)) return error;
    const newPlace = ['GET', 'HEAD'].includes(method) && (await this.siteMap.newPlaceOf(url));
    if (newPlace) return new Redirection(newPlace, HttpStatus.MOVED_PERMANENTLY);
    const allowed = this.routes.methodsAt(path);
    if (allowed.length === 0 || allowed.includes(method)) return error;
    return new Refusal(
      HttpStatus.METHOD_NOT_ALLOWED,
      { key: 'error.wrongMethod' },
      { Allow: allowed.join(', ') },
    );
  }

  private errorPage(error: unknown, request: Request, response: Response): ShowPage {
    const { status, reason, headers } = refusalFor(error) ?? this.fault(error);
    const reasons = error instanceof FormErrors ? error.errors : [reason];
    response.set(headers);
    return new ShowPage(status, 'errors/show', { status, reasons, rescued: writtenTexts(request.body) });
  }

  private fault(error: unknown): Refusal {
    this.logger.error('A request failed', error);
    return new Refusal(HttpStatus.INTERNAL_SERVER_ERROR, { key: 'error.internal' });
  }
}
