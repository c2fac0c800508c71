import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/index.js';
import { FormErrors, found, type Role } from '../../platform/http/index.js';
import type { Language } from '../../platform/i18n/index.js';
import { PasswordLinksService } from '../password-links/password-links.service.js';
import { type Account, ACCOUNTS_LOCK, UsersRepository } from '../users/users.repository.js';
import { UsersService } from '../users/users.service.js';
import type { InvitationForm } from './invitation.form.js';

export type Member = Omit<Account, 'passwordHash'> & { isInvited: boolean };

@Injectable()
export class TeamService {
  constructor(
    private readonly accounts: UsersRepository,
    private readonly users: UsersService,
    private readonly links: PasswordLinksService,
    private readonly database: Database,
  ) {}

  async members(): Promise<Member[]> {
    return (await this.accounts.all()).map(({ passwordHash, ...member }) => ({
      ...member,
      isInvited: !passwordHash,
    }));
  }

  /** Gives the token of the invitation. Someone who has not accepted yet gets a new one. */
  invite({ email, name, role }: InvitationForm, language: Language): Promise<string> {
    return this.database.exclusively(ACCOUNTS_LOCK, async () => {
      const known = await this.accounts.findByEmail(email);
      if (!known || known.passwordHash) {
        return this.links.invite(await this.users.add({ email, name, role: role || 'author' }), language);
      }
      await this.accounts.update(known.id, { role: role || known.role, disabledAt: null });
      return this.links.invite(known, language);
    });
  }

  changeRole(id: string, role: Role): Promise<void> {
    return this.change(id, { role });
  }

  disable(id: string): Promise<void> {
    return this.change(id, { disabledAt: Date.now() });
  }

  enable(id: string): Promise<void> {
    return this.change(id, { disabledAt: null });
  }

  private change(id: string, changes: Partial<Account>): Promise<void> {
    return this.database.exclusively(ACCOUNTS_LOCK, async () => {
      const { role } = found(await this.accounts.find(id));
      await this.accounts.update(id, changes);
      if (changes.disabledAt) await this.users.signOutEverywhere(id);
      if (role === 'admin' && !(await this.accounts.hasAdmin())) {
        throw new FormErrors({ key: 'team.lastAdmin' });
      }
    });
  }
}
