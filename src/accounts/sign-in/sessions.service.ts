import { Injectable } from '@nestjs/common';
import type { Request, Response } from 'express';
import { DAY_MS } from '../../platform/config/index.js';
import { Cookies, hashToken, newToken, type User } from '../../platform/http/index.js';
import { SessionsRepository } from './sessions.repository.js';

const LIFETIME_MS = 30 * DAY_MS;

@Injectable()
export class SessionsService {
  constructor(
    private readonly sessions: SessionsRepository,
    private readonly cookies: Cookies,
  ) {}

  async userOf(request: Request): Promise<User | undefined> {
    const token = this.cookies.read(request, 'session');
    return token ? this.sessions.findUser(hashToken(token)) : undefined;
  }

  async begin(user: User, response: Response): Promise<void> {
    const token = newToken();
    await this.sessions.insert(hashToken(token), user.id, Date.now() + LIFETIME_MS);
    this.cookies.write(response, 'session', token, LIFETIME_MS);
  }

  async end(request: Request, response: Response): Promise<void> {
    const token = this.cookies.read(request, 'session');
    if (token) await this.sessions.remove(hashToken(token));
    this.cookies.clear(response, 'session');
  }
}
