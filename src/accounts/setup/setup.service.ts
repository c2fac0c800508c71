import { Injectable } from '@nestjs/common';
import { Config, DAY_MS } from '../../platform/config/index.js';
import { Database, Recent } from '../../platform/database/index.js';
import { Forbidden, hashToken, Urls, type User } from '../../platform/http/index.js';
import { SettingsService } from '../../settings/index.js';
import { OneTimeLinksRepository } from '../users/one-time-links.repository.js';
import { ACCOUNTS_LOCK, UsersRepository } from '../users/users.repository.js';
import { UsersService } from '../users/users.service.js';
import type { SetupForm } from './setup.form.js';

const LINK_LIFETIME_MS = 7 * DAY_MS;

@Injectable()
export class SetupService {
  private readonly needed: Recent<boolean>;

  constructor(
    private readonly users: UsersService,
    private readonly accounts: UsersRepository,
    private readonly links: OneTimeLinksRepository,
    private readonly settings: SettingsService,
    private readonly database: Database,
    private readonly config: Config,
    private readonly urls: Urls,
  ) {
    this.needed = new Recent(database, false, async () => !(await accounts.hasAdmin()));
  }

  isNeeded(): Promise<boolean> {
    return this.needed.get();
  }

  /** On a site without an admin, creates the one that the settings name, or else gives a set-up link. */
  prepare(): Promise<string | undefined> {
    return this.database.exclusively(ACCOUNTS_LOCK, async () => {
      if (await this.accounts.hasAdmin()) return undefined;
      if (this.config.firstAdmin) {
        await this.users.add({ ...this.config.firstAdmin, role: 'admin' });
        return undefined;
      }
      return this.urls.absolute(`/setup?token=${await this.links.issue('setup', null, LINK_LIFETIME_MS)}`);
    });
  }

  async check(token: string): Promise<void> {
    if (await this.accounts.hasAdmin()) throw new Forbidden('setup.done');
    if (!(await this.links.find('setup', hashToken(token)))) throw new Forbidden('setup.wrongLink');
  }

  complete(token: string, { siteName, timeZone, name, email, password }: SetupForm): Promise<User> {
    return this.database.exclusively(ACCOUNTS_LOCK, async () => {
      await this.check(token);
      await this.links.revokeAll(null);
      await this.settings.change({ name: siteName || undefined, timeZone: timeZone || undefined });
      return this.users.add({ name, email, password, role: 'admin' });
    });
  }
}
