import { Injectable } from '@nestjs/common';
import { Database, Owns } from '../platform/database/index.js';
import type { Settings } from './settings.js';
import { SETTINGS_TABLE } from './settings.table.js';

@Injectable()
@Owns(SETTINGS_TABLE)
export class SettingsRepository {
  constructor(private readonly database: Database) {}

  async read(): Promise<Partial<Settings>> {
    const rows = await this.database.query.selectFrom('settings').select(['name', 'value']).execute();
    return Object.fromEntries(rows.map(({ name, value }) => [name, JSON.parse(value)]));
  }

  async write(changes: Partial<Settings>): Promise<void> {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    if (given.length === 0) return;
    await this.database.query
      .insertInto('settings')
      .values(given.map(([name, value]) => ({ name, value: JSON.stringify(value) })))
      .onConflict((conflict) =>
        conflict.column('name').doUpdateSet((row) => ({ value: row.ref('excluded.value') })),
      )
      .execute();
  }
}
