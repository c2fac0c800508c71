import { createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database, insertAll, Owns } from '../../platform/database/index.js';
import { addressKey } from '../../platform/i18n/index.js';
import { OPT_OUTS_TABLE } from './opt-outs.table.js';
import { SecretsRepository } from './secrets.repository.js';

/** Addresses that want no mail. Only a keyed hash is kept, which outlives the customer's erasure. */
@Injectable()
@Owns(OPT_OUTS_TABLE)
export class OptOutsRepository {
  constructor(
    private readonly database: Database,
    private readonly secrets: SecretsRepository,
  ) {}

  async among(addresses: string[]): Promise<Set<string>> {
    if (addresses.length === 0) return new Set();
    const hashes = await this.hashesOf(addresses);
    const rows = await this.database.query
      .selectFrom('optOuts')
      .select('hash')
      .where('hash', 'in', hashes)
      .execute();
    const known = new Set(rows.map(({ hash }) => hash));
    return new Set(addresses.filter((_, index) => known.has(hashes[index]!)));
  }

  async add(addresses: string[]): Promise<void> {
    if (addresses.length === 0) return;
    const rows = (await this.hashesOf(addresses)).map((hash) => ({ hash }));
    await insertAll(this.database, 'optOuts', rows, { skipKnown: true });
  }

  async remove(address: string): Promise<void> {
    await this.database.query
      .deleteFrom('optOuts')
      .where('hash', 'in', await this.hashesOf([address]))
      .execute();
  }

  private async hashesOf(addresses: string[]): Promise<string[]> {
    const key = await this.secrets.key('optOuts');
    return addresses.map((address) =>
      createHmac('sha256', key).update(addressKey(address)).digest('base64url'),
    );
  }
}
