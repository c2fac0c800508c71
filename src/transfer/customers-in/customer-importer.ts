import { Injectable } from '@nestjs/common';
import {
  type Cause,
  type Customer,
  CustomersRepository,
  CustomerStore,
  type Details,
  displayName,
  fingerprintOf,
  NEWSLETTER_STATES,
  OptOutsRepository,
  TEXTS,
  withChanges,
} from '../../customers/index.js';
import { addressKey } from '../../i18n/index.js';
import { hashToken, itemsOf, MAX_TAGS } from '../../web/index.js';
import { inBatches } from '../importing/in-batches.js';
import type { ImportOptions, Report } from '../importing/report.js';
import type { CustomerSource } from '../importing/sources.js';
import { detailsOf } from './contact.js';

const SUM_ROW = /^((grand )?total|sum|summe|gesamt|合计|总计):?( [\d.,]+)?$/i;

type Incoming = ReturnType<typeof detailsOf> & { place: string; key: string; isRepeat: boolean };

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
      const batch = contacts.flatMap((contact): Incoming[] => {
        const { details, warnings } = detailsOf(contact, options.allAgreed);
        const place = String(contact.line);
        if (!displayName(details))
          return (
            report.skip(place, 'import.nobody', {
              values: [details.phoneNumber, details.notes].join(' ').trim().slice(0, 200),
            }),
            []
          );
        if (!details.emailAddress && SUM_ROW.test(displayName(details)))
          return (report.skip(place, 'import.sumRow'), []);
        const key = addressKey(details.emailAddress) || fingerprintOf(details);
        const mark = Buffer.from(hashToken(key), 'base64url').readUIntBE(0, 6);
        const isRepeat = seen.has(mark);
        seen.add(mark);
        return [{ details, warnings, place, key, isRepeat }];
      });
      await (options.isDryRun
        ? this.take(batch, options, report)
        : this.store.changing(() => this.take(batch, options, report)));
      await report.progress((done += contacts.length) / source.total);
    }
  }

  private async take(
    batch: Incoming[],
    { isDryRun, fileName }: ImportOptions,
    report: Report,
  ): Promise<void> {
    const cause: Cause = { how: 'import', detail: fileName };
    const known = await this.knownAmong(batch);
    const optedOut = await this.optOuts.among(
      batch
        .filter(({ details }) => details.newsletter === 'subscribed')
        .map(({ details }) => details.emailAddress),
    );
    const newcomers = new Map<string, Incoming>();
    for (const incoming of batch) {
      if (!known.has(incoming.key) && !newcomers.has(incoming.key) && !(isDryRun && incoming.isRepeat))
        newcomers.set(incoming.key, incoming);
    }
    const added = isDryRun
      ? []
      : await this.store.add(
          [...newcomers.values()].map(({ details }) => details),
          cause,
        );
    [...newcomers.keys()].forEach((key, index) => added[index] && known.set(key, added[index]));

    for (const incoming of batch) {
      const { details, place, key } = incoming;
      const isNew = newcomers.get(key) === incoming;
      const before = isNew ? undefined : known.get(key);
      const filled = before && details.emailAddress ? filledIn(before, details) : undefined;
      if (filled && !isDryRun) known.set(key, await this.store.replace(before!, filled, cause));
      report.show([displayName(details), details.emailAddress, details.phoneNumber, details.newsletter]);

      if (isNew) report.counts.added++;
      else if (incoming.isRepeat)
        report.skip(place, 'import.repeatedRow', { name: details.emailAddress || displayName(details) });
      else if (filled) report.counts.updated++;
      else report.skip(place, 'import.alreadyThere');
      if (isNew || filled)
        for (const warning of incoming.warnings) report.warn(place, warning.key, warning.values);
      if (filled?.newsletter === 'unsubscribed' && before?.newsletter !== 'unsubscribed')
        report.warn(place, 'import.nowOptedOut', { address: details.emailAddress });
      if (details.newsletter === 'subscribed' && optedOut.has(details.emailAddress))
        report.warn(place, 'import.optOutStands', { address: details.emailAddress });
    }
  }

  /** By address or, for those without one, by all that the file says of them. */
  private async knownAmong(batch: Incoming[]): Promise<Map<string, Customer>> {
    const keys = (hasAddress: boolean): string[] =>
      batch.filter(({ details }) => Boolean(details.emailAddress) === hasAddress).map(({ key }) => key);
    const serials = await this.customers.withFingerprints(keys(false));
    const bySerial = new Map(
      (await this.customers.findAll('serial', [...serials.values()])).map((customer) => [
        customer.serial,
        customer,
      ]),
    );
    const byAddress = (await this.customers.findAll('emailKey', keys(true))).map(
      (customer) => [addressKey(customer.emailAddress), customer] as const,
    );
    return new Map([
      ...byAddress,
      ...[...serials].map(([hash, serial]) => [hash, bySerial.get(serial)!] as const),
    ]);
  }
}

/** The customer with their empty fields filled, or undefined if that changes nothing. */
function filledIn(customer: Customer, details: Details): Details | undefined {
  // A name that is only split in another place has no gap.
  const hasSameName = displayName(customer) === displayName(details);
  const gaps = TEXTS.filter(
    (name) => !customer[name] && details[name] && !(hasSameName && name.endsWith('Name')),
  );
  const tags = itemsOf([...customer.tags, ...details.tags]).slice(0, MAX_TAGS);
  const newsletter = NEWSLETTER_STATES.findLast(
    (state) => state === customer.newsletter || state === details.newsletter,
  )!;
  if (gaps.length === 0 && tags.length === customer.tags.length && newsletter === customer.newsletter)
    return undefined;
  return withChanges(customer, {
    ...Object.fromEntries(gaps.map((name) => [name, details[name]])),
    tags,
    newsletter,
  });
}
