import { Injectable } from '@nestjs/common';
import { mapPage, type Page } from '../../platform/database/index.js';
import { itemsOf, lengthOf, MAX_TAGS } from '../../platform/forms/index.js';
import { FormErrors, NotFound, type User } from '../../platform/http/index.js';
import { byStaff, type Customer, type CustomerDetails, MAX_NOTES_LENGTH, withChanges } from '../customer.js';
import { CustomersService } from '../customers.service.js';
import { CustomerStore } from '../storage/customer-store.js';
import { CustomersRepository } from '../storage/customers.repository.js';
import { HistoryRepository } from '../storage/history.repository.js';
import { DuplicatesRepository } from './duplicates.repository.js';
import { MERGED_NAMES, type MergedField, type MergeForm } from './merge.form.js';
import type { MergeQuery } from './merge.query.js';

export interface DuplicatePair {
  keep: Customer;
  other: Customer;
}

@Injectable()
export class DuplicatesService {
  constructor(
    private readonly duplicates: DuplicatesRepository,
    private readonly customers: CustomersService,
    private readonly stored: CustomersRepository,
    private readonly history: HistoryRepository,
    private readonly store: CustomerStore,
  ) {}

  async list(page: number): Promise<Page<Partial<DuplicatePair>>> {
    const pairs = await this.duplicates.pairs({ page, perPage: 50 });
    const bySerial = await this.stored.bySerial(pairs.items.flatMap(({ first, last }) => [first, last]));
    return mapPage(pairs, ({ first, last }) => ({ keep: bySerial.get(first), other: bySerial.get(last) }));
  }

  async pair({ keep, other }: MergeQuery): Promise<DuplicatePair> {
    if (keep === other) throw new NotFound();
    return { keep: await this.customers.get(keep), other: await this.customers.get(other) };
  }

  /** Gives the id of the record that stays. It is the one whose address stays, and so it keeps its place in every send. */
  merge(query: MergeQuery, choices: MergeForm, user: User): Promise<string> {
    return this.store.changing(async () => {
      const pair = await this.pair(query);
      const details = merged(pair, choices);
      const [keep, other] =
        details.emailAddress === pair.keep.emailAddress ? [pair.keep, pair.other] : [pair.other, pair.keep];
      if (lengthOf(details.notes) > MAX_NOTES_LENGTH || details.tags.length > MAX_TAGS) {
        throw new FormErrors({ key: 'merge.tooMuch' });
      }
      await this.store.absorb(other, keep);
      await this.store.replace(
        { ...keep, createdAt: Math.min(keep.createdAt, other.createdAt) },
        details,
        byStaff(user),
      );
      await this.history.record([
        { serial: keep.serial, kind: 'merged', how: '', detail: other.displayName, change: 0 },
      ]);
      return keep.id;
    });
  }
}

/** Values that were not chosen go to the notes. Consent follows the address that stays, but an opt-out wins. */
function merged({ keep, other }: DuplicatePair, choices: MergeForm): CustomerDetails {
  const winnerOf = (field: MergedField): Customer =>
    !keep[field] || (other[field] && choices[field] === 'other') ? other : keep;
  const dropped = MERGED_NAMES.flatMap((field) =>
    field === 'gender' ? [] : [keep[field], other[field]].filter((value) => value !== winnerOf(field)[field]),
  );
  const hasOptOut = [keep, other].some(({ newsletter }) => newsletter === 'unsubscribed');
  return withChanges(keep, {
    ...Object.fromEntries(MERGED_NAMES.map((field) => [field, winnerOf(field)[field]])),
    notes: [...new Set([keep.notes, other.notes, dropped.filter(Boolean).join('\n')])]
      .filter(Boolean)
      .join('\n\n'),
    tags: itemsOf([...keep.tags, ...other.tags]),
    newsletter: hasOptOut ? 'unsubscribed' : winnerOf('emailAddress').newsletter,
  });
}
