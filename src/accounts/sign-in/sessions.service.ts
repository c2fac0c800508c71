import { Injectable } from '@nestjs/common';
import type { Request, Response } from 'express';
import { DAY_MS } from '../../platform/config/index.js';
import { Database } from '../../platform/database/index.js';
import { Cookies, Forbidden, hashToken, newToken, type User } from '../../platform/http/index.js';
import { ACCOUNTS_LOCK } from '../users/users.repository.js';
import { SessionsRepository } from './sessions.repository.js';

const LIFETIME_MS = 30 * DAY_MS;

@Injectable()
export class SessionsService {
  constructor(
    private readonly sessions: SessionsRepository,
    private readonly cookies: Cookies,
    private readonly database: Database,
  ) {}

  async userOf(request: Request): Promise<User | undefined> {
    const token = this.cookies.read(request, 'session');
    return token ? this.sessions.findUser(hashToken(token)) : undefined;
  }

  /** For work that outlasts the login, and so must not slip in just as a new password ends it. */
  whileSignedIn<Result>(request: Request, work: (user: User) => Promise<Result>): Promise<Result> {
    return this.database.exclusively(ACCOUNTS_LOCK, async () => {
      const user = await this.userOf(request);
      if (!user) throw new Forbidden();
      return work(user);
    });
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
