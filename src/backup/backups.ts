import { Injectable } from '@nestjs/common';
import { ArticleStore } from '../articles/index.js';
import { CustomerStore } from '../customers/index.js';
import { SendsRepository } from '../newsletter/index.js';
import { OperatorError } from '../platform/config/index.js';
import { Database } from '../platform/database/index.js';
import { checkBackup, readBackup, writeBackup } from './backup-file.js';
import { TableRowsRepository } from './table-rows.repository.js';

@Injectable()
export class Backups {
  constructor(
    private readonly database: Database,
    private readonly tables: TableRowsRepository,
    private readonly articles: ArticleStore,
    private readonly customers: CustomerStore,
    private readonly sends: SendsRepository,
  ) {}

  write(target: NodeJS.WritableStream): Promise<void> {
    return this.database.snapshot(() => writeBackup(this.tables.everything(), target));
  }

  async restore(path: string): Promise<void> {
    const migrations = await checkBackup(path);
    await this.articles.changing(() => this.customers.changing(() => this.replaceAll(migrations, path)));
  }

  private async replaceAll(migrations: string[], path: string): Promise<void> {
    if (await this.tables.holdContent()) {
      throw new OperatorError(
        'This database holds articles or customers. Restore into an empty one: set DATA_DIR or DATABASE_URL to another.',
      );
    }
    await this.tables.replaceWith(migrations, readBackup(path));
    await this.articles.indexAll();
    await this.customers.indexAll();
    // The old site may have gone on sending after the backup was made.
    for (const { id } of await this.sends.withStatus('running')) {
      await this.sends.update(id, ['running'], { status: 'paused' });
    }
  }
}
