import { Injectable } from '@nestjs/common';
import type { Page } from '../platform/database/index.js';
import { checkVersion, itemsOf, listAfterEdit, MAX_TAGS } from '../platform/forms/index.js';
import { FormErrors, found, type User } from '../platform/http/index.js';
import { fold } from '../platform/i18n/index.js';
import { AddressIsFree } from './address-is-free.js';
import type { CustomerForm } from './customer.form.js';
import { byStaff, type Customer, type CustomerDetails, NO_DETAILS, tagKey, withChanges } from './customer.js';
import { CustomerListsRepository } from './list/customer-lists.repository.js';
import type { CustomerQuery } from './list/customer.query.js';
import type { SelectionForm } from './list/selection.form.js';
import { CustomerStore } from './storage/customer-store.js';
import { CustomersRepository } from './storage/customers.repository.js';

@Injectable()
export class CustomersService {
  constructor(
    private readonly customers: CustomersRepository,
    private readonly lists: CustomerListsRepository,
    private readonly store: CustomerStore,
    private readonly addressIsFree: AddressIsFree,
  ) {}

  /** A search that fills more than a page is neither counted nor sorted by name, unless an order is asked for. */
  async search(query: CustomerQuery): Promise<Page<Customer>> {
    const request = { page: query.page, perPage: 50 };
    if (!query.q || query.sort) return this.lists.sorted(query, request);
    const page = await this.lists.newestFirst(query, request);
    if (page.hasMore || page.page > 1) return page;
    const byName = page.items.sort((one, other) =>
      fold(one.displayName) < fold(other.displayName) ? -1 : 1,
    );
    return { ...page, items: byName, total: byName.length };
  }

  async get(id: string): Promise<Customer> {
    return found(await this.customers.find(id));
  }

  add(form: CustomerForm, user: User): Promise<Customer> {
    return this.store.changing(async () => {
      const details = withChanges(NO_DETAILS, form);
      await this.check(details);
      return this.store.addOne(details, byStaff(user));
    });
  }

  change(id: string, form: CustomerForm, user: User): Promise<Customer> {
    return this.store.changing(async () => {
      const before = await this.get(id);
      checkVersion(form, before);
      const details = withChanges(before, { ...form, tags: listAfterEdit(before.tags, form.tags) });
      await this.check(details, id);
      return this.store.replace(before, details, byStaff(user));
    });
  }

  remove(id: string): Promise<void> {
    return this.store.changing(async () => this.store.erase([await this.get(id)]));
  }

  /** Gives the number of customers that were still there. */
  applyToMany({ ids, action, tags = [] }: SelectionForm, user: User): Promise<number> {
    if (action !== 'delete' && tags.length === 0) {
      throw new FormErrors({ field: 'tags', key: 'customer.missingTag' });
    }
    return this.store.changing(async () => {
      const customers = await this.customers.findAll('id', ids);
      if (action === 'delete') {
        await this.store.erase(customers);
      } else {
        for (const customer of customers) {
          await this.store.replace(customer, retagged(customer, action, tags), byStaff(user));
        }
      }
      return customers.length;
    });
  }

  private async check({ emailAddress, newsletter }: CustomerDetails, ownId?: string): Promise<void> {
    if (!emailAddress && newsletter === 'subscribed') {
      throw new FormErrors({ field: 'emailAddress', key: 'customer.addressNeeded' });
    }
    // The form has asked already, but another request may have taken the address since.
    const problem = emailAddress && (await this.addressIsFree.problemWith(emailAddress, { recordId: ownId }));
    if (problem) throw new FormErrors({ field: 'emailAddress', ...problem });
  }
}

function retagged(customer: Customer, action: 'tag' | 'untag', chosen: string[]): CustomerDetails {
  const keys = chosen.map(tagKey);
  const tags =
    action === 'tag'
      ? itemsOf([...customer.tags, ...chosen])
      : customer.tags.filter((tag) => !keys.includes(tagKey(tag)));
  if (tags.length > MAX_TAGS) {
    throw new FormErrors({
      field: 'tags',
      key: 'customer.tooManyTags',
      values: { name: customer.displayName, most: MAX_TAGS },
    });
  }
  return withChanges(customer, { tags });
}
