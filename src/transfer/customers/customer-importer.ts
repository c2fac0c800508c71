import { Injectable } from '@nestjs/common';
import {
  type ChangeCause,
  type Customer,
  CUSTOMER_TEXTS,
  type CustomerDetails,
  CustomersRepository,
  CustomerStore,
  displayName,
  fingerprintOf,
  NEWSLETTER_STATES,
  OptOutsRepository,
  withChanges,
} from '../../customers/index.js';
import { itemsOf, MAX_TAGS } from '../../platform/forms/index.js';
import { hashToken } from '../../platform/http/index.js';
import { addressKey, type Message } from '../../platform/i18n/index.js';
import { inBatches } from '../importing/in-batches.js';
import type { Report } from '../importing/report.js';
import type { CustomerSource, ImportOptions } from '../importing/source.js';
import { addressesAmong, type Contact, detailsOf } from './contact.js';

const SUM_ROW = /^((grand )?total|sum|summe|gesamt|合计|总计):?( [\d.,]+)?$/i;

type Incoming = ReturnType<typeof detailsOf> & { place: string; key: string; isRepeat: boolean };

/** What became of a row: a new customer, a known one with gaps filled, or nothing. */
interface Fate {
  isNew: boolean;
  before?: Customer;
  filled?: CustomerDetails;
  hasOptedOut: boolean;
}

@Injectable()
export class CustomerImporter {
  constructor(
    private readonly store: CustomerStore,
    private readonly customers: CustomersRepository,
    private readonly optOuts: OptOutsRepository,
  ) {}

  async run(source: CustomerSource, options: ImportOptions, report: Report): Promise<void> {
    // Six bytes of a hash for each row, where the addresses themselves would take ten times the memory.
    const seen = new Set<number>();
    let done = 0;
    for await (const contacts of inBatches(source.contacts(), 2000, ({ notes }) => notes.join().length)) {
      const batch = contacts.flatMap((contact) => incomingFrom(contact, seen, options, report) ?? []);
      await (options.isDryRun
        ? this.take(batch, options, report)
        : this.store.changing(() => this.take(batch, options, report)));
      done += contacts.length;
      await report.progress(done / source.total);
    }
  }

  private async take(
    batch: Incoming[],
    { isDryRun, fileName }: ImportOptions,
    report: Report,
  ): Promise<void> {
    const cause: ChangeCause = { how: 'import', detail: fileName };
    const known = await this.knownAmong(batch);
    const optedOut = await this.optOuts.among(
      batch
        .filter(({ details }) => details.newsletter === 'subscribed')
        .map(({ details }) => details.emailAddress),
    );
    const newcomers = new Map<string, Incoming>();
    for (const incoming of batch) {
      if (!known.has(incoming.key) && !newcomers.has(incoming.key) && !(isDryRun && incoming.isRepeat)) {
        newcomers.set(incoming.key, incoming);
      }
    }
    const added = isDryRun
      ? []
      : await this.store.add(
          [...newcomers.values()].map(({ details }) => details),
          cause,
        );
    const keys = [...newcomers.keys()];
    for (const [index, customer] of added.entries()) known.set(keys[index]!, customer);

    for (const incoming of batch) {
      const { details, key } = incoming;
      const isNew = newcomers.get(key) === incoming;
      const before = isNew ? undefined : known.get(key);
      const filled = before && details.emailAddress ? filledIn(before, details) : undefined;
      if (filled && !isDryRun) known.set(key, await this.store.replace(before!, filled, cause));
      account(incoming, { isNew, before, filled, hasOptedOut: optedOut.has(details.emailAddress) }, report);
    }
  }

  /** By address or, for those without one, by all that the file says of them. */
  private async knownAmong(batch: Incoming[]): Promise<Map<string, Customer>> {
    const keys = (hasAddress: boolean): string[] =>
      batch.filter(({ details }) => Boolean(details.emailAddress) === hasAddress).map(({ key }) => key);
    const known = await this.customers.byFingerprint(keys(false));
    for (const customer of await this.customers.findAll('emailKey', keys(true))) {
      known.set(addressKey(customer.emailAddress), customer);
    }
    return known;
  }
}

function incomingFrom(
  contact: Contact,
  seen: Set<number>,
  options: ImportOptions,
  report: Report,
): Incoming | undefined {
  const { details, warnings } = detailsOf(contact, options.allAgreed);
  const place = String(contact.line);
  report.meet(details.emailAddress || displayName(details));
  for (const address of addressesAmong([details.notes])) report.meet(address);
  const obstacle = reasonToSkip(details);
  if (obstacle) {
    report.skip(place, obstacle);
    return undefined;
  }
  const key = addressKey(details.emailAddress) || fingerprintOf(details);
  const mark = Buffer.from(hashToken(key), 'base64url').readUIntBE(0, 6);
  const isRepeat = seen.has(mark);
  seen.add(mark);
  return { details, warnings, place, key, isRepeat };
}

function reasonToSkip(details: CustomerDetails): Message | undefined {
  const name = displayName(details);
  if (!name) {
    return {
      key: 'import.nobody',
      values: { values: `${details.phoneNumber} ${details.notes}`.trim().slice(0, 200) },
    };
  }
  return !details.emailAddress && SUM_ROW.test(name) ? { key: 'import.sumRow' } : undefined;
}

function account(
  { details, warnings, place, isRepeat }: Incoming,
  { isNew, before, filled, hasOptedOut }: Fate,
  report: Report,
): void {
  const { emailAddress: address, phoneNumber, newsletter } = details;
  report.show([displayName(details), address, phoneNumber, newsletter]);
  if (isNew) {
    report.counts.added++;
  } else if (isRepeat) {
    report.skip(place, { key: 'import.repeatedRow', values: { name: address || displayName(details) } });
  } else if (filled) {
    report.counts.updated++;
  } else {
    report.skip(place, { key: 'import.alreadyThere' });
  }

  if (isNew || filled) for (const warning of warnings) report.warn(place, warning);
  if (filled?.newsletter === 'unsubscribed' && before?.newsletter !== 'unsubscribed') {
    report.warn(place, { key: 'import.nowOptedOut', values: { address } });
  }
  if (newsletter === 'subscribed' && hasOptedOut) {
    report.warn(place, { key: 'import.optOutStands', values: { address } });
  }
}

/** The customer with their empty fields filled, or undefined if that changes nothing. */
function filledIn(customer: Customer, details: CustomerDetails): CustomerDetails | undefined {
  // A name that is only split in another place has no gap.
  const hasSameName = displayName(customer) === displayName(details);
  const gaps = CUSTOMER_TEXTS.filter(
    (name) => !customer[name] && details[name] && !(hasSameName && name.endsWith('Name')),
  );
  const tags = itemsOf([...customer.tags, ...details.tags]).slice(0, MAX_TAGS);
  const newsletter = NEWSLETTER_STATES.findLast(
    (state) => state === customer.newsletter || state === details.newsletter,
  )!;
  if (gaps.length === 0 && tags.length === customer.tags.length && newsletter === customer.newsletter) {
    return undefined;
  }
  return withChanges(customer, {
    ...Object.fromEntries(gaps.map((name) => [name, details[name]])),
    tags,
    newsletter,
  });
}
