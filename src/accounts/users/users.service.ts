import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/index.js';
import { FormErrors, type Limit, RateLimiter, type Role, type User } from '../../platform/http/index.js';
import { addressKey } from '../../platform/i18n/index.js';
import { SessionsRepository } from '../sign-in/sessions.repository.js';
import { OneTimeLinksRepository } from './one-time-links.repository.js';
import { hashPassword, matchesPassword } from './passwords.js';
import { UsersRepository } from './users.repository.js';

export interface NewUser {
  email: string;
  name?: string;
  role: Role;
  password?: string;
}

const FAILED_SIGN_INS: Limit = { name: 'sign-in', times: 10, minutes: 15 };

@Injectable()
export class UsersService {
  constructor(
    private readonly users: UsersRepository,
    private readonly sessions: SessionsRepository,
    private readonly links: OneTimeLinksRepository,
    private readonly limiter: RateLimiter,
    private readonly database: Database,
  ) {}

  async add({ email, name, role, password }: NewUser): Promise<User> {
    const passwordHash = password ? await hashPassword(password) : null;
    const user = await this.users.insert({ email, name: name || email.split('@')[0]!, role, passwordHash });
    if (!user) throw new FormErrors({ field: 'email', key: 'user.addressTaken' });
    return user;
  }

  /** The user whom this password belongs to, if any. */
  async authenticate(email: string, password: string, client: string): Promise<User | undefined> {
    const who = `${client} ${addressKey(email)}`;
    // Counted first and forgiven afterwards, so that guesses made in parallel count too.
    await this.limiter.admit(FAILED_SIGN_INS, who);
    const account = await this.users.findByEmail(email);
    if (!(await matchesPassword(password, account?.passwordHash)) || account?.disabledAt) return undefined;
    await this.limiter.forget(FAILED_SIGN_INS, who);
    return account;
  }

  /** Also ends every login and one-time link of the user: the old password may be why it is changed. */
  async setPassword(id: string, password: string): Promise<void> {
    const passwordHash = await hashPassword(password);
    await this.database.transaction(async () => {
      await this.users.update(id, { passwordHash });
      await this.signOutEverywhere(id);
    });
  }

  async signOutEverywhere(id: string): Promise<void> {
    await this.sessions.removeAllOf(id);
    await this.links.revokeAll(id);
  }
}
