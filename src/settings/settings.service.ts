import { Injectable } from '@nestjs/common';
import { Config } from '../config/index.js';
import { Database, Recent } from '../database/index.js';
import type { CurrentSite } from '../web/index.js';
import { DEFAULT_SETTINGS, type Settings } from './settings.js';
import { SettingsRepository } from './settings.repository.js';

@Injectable()
export class SettingsService implements CurrentSite {
  private readonly current: Recent<Settings>;

  constructor(
    private readonly settings: SettingsRepository,
    database: Database,
    config: Config,
  ) {
    const defaults = { ...DEFAULT_SETTINGS, timeZone: config.timeZone };
    this.current = new Recent(database, defaults, async () => ({ ...defaults, ...(await settings.read()) }));
  }

  get(): Promise<Settings> {
    return this.current.get();
  }

  async change(changes: Partial<Settings>): Promise<void> {
    await this.settings.write(changes);
    this.current.expire();
  }
}
