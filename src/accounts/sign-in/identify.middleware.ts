import { Injectable } from '@nestjs/common';
import type { NextFunction, Request, Response } from 'express';
import { SessionsService } from './sessions.service.js';

/** Finds who is signed in. It is no guard, because the pages for unknown addresses show the user too. */
@Injectable()
export class IdentifyMiddleware {
  constructor(private readonly sessions: SessionsService) {}

  readonly use = async (request: Request, response: Response, next: NextFunction): Promise<void> => {
    request.user ??= await this.sessions.userOf(request);
    request.visit.user = request.user;
    if (request.user) response.setHeader('Cache-Control', 'no-store');
    next();
  };
}
