import { Injectable } from '@nestjs/common';
import { parse } from 'cookie';
import type { CookieOptions, Request, Response } from 'express';
import { Config } from '../config/index.js';

type CookieName = 'session' | 'lang' | 'notice';

// Browsers share cookies between the ports of one host, so plain names would meet those of other programs.
const PREFIX = 'gn_';

@Injectable()
export class Cookies {
  private readonly options: CookieOptions;

  constructor({ baseUrl, basePath }: Config) {
    this.options = {
      httpOnly: true,
      sameSite: 'lax',
      secure: baseUrl.startsWith('https:'),
      path: basePath || '/',
    };
  }

  read(request: Pick<Request, 'headers'>, name: CookieName): string | undefined {
    return request.headers.cookie ? parse(request.headers.cookie)[PREFIX + name] : undefined;
  }

  write(response: Response, name: CookieName, value: string, lifetimeMs: number): void {
    response.cookie(PREFIX + name, value, { ...this.options, maxAge: lifetimeMs });
  }

  clear(response: Response, name: CookieName): void {
    response.clearCookie(PREFIX + name, this.options);
  }
}
