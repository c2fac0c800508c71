import { HttpStatus, Injectable } from '@nestjs/common';
import { Database } from '../../database/index.js';
import { Refusal, type User } from '../../web/index.js';
import { OneTimeLinksRepository } from '../one-time-links.repository.js';
import { UsersRepository } from '../users/users.repository.js';
import { UsersService } from '../users/users.service.js';

const INVITATION_LIFETIME_MS = 7 * 24 * 3600_000;

/** One-time links that let someone choose a password. */
@Injectable()
export class PasswordLinksService {
  constructor(
    private readonly links: OneTimeLinksRepository,
    private readonly accounts: UsersRepository,
    private readonly users: UsersService,
    private readonly database: Database,
  ) {}

  async invite(user: User): Promise<string> {
    const token = await this.links.issue('password', user.id, INVITATION_LIFETIME_MS);
    return token;
  }

  async userOf(token: string): Promise<User | undefined> {
    const link = await this.links.find('password', token);
    return link?.userId ? this.accounts.find(link.userId) : undefined;
  }

  async check(token: string): Promise<User> {
    const user = await this.userOf(token);
    if (!user) throw new Refusal(HttpStatus.NOT_FOUND, { key: 'password.wrongLink' });
    return user;
  }

  redeem(token: string, password: string): Promise<User> {
    return this.database.exclusively('admins', async () => {
      const user = await this.check(token);
      await this.users.setPassword(user.id, password);
      return user;
    });
  }
}
