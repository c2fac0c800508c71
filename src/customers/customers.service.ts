import { Injectable } from '@nestjs/common';
import { Database, newId, type Page } from '../database/index.js';
import { FormErrors, found, type Problem } from '../web/index.js';
import type { CustomerForm, CustomerQuery } from './customer.form.js';
import { type Customer, type Details, NO_DETAILS, withChanges } from './customer.js';
import { CustomersRepository } from './customers.repository.js';

@Injectable()
export class CustomersService {
  constructor(
    private readonly customers: CustomersRepository,
    private readonly database: Database,
  ) {}

  search(query: CustomerQuery): Promise<Page<Customer>> {
    return this.customers.search(query, { page: query.page, perPage: 50 });
  }

  async get(id: string): Promise<Customer> {
    return found(await this.customers.find(id));
  }

  add(form: CustomerForm): Promise<void> {
    return this.database.exclusively('customers', async () => {
      const details = withChanges(NO_DETAILS, form);
      await this.claimAddress(details);
      await this.customers.insert(newId(), details);
    });
  }

  change(id: string, form: CustomerForm): Promise<void> {
    return this.database.exclusively('customers', async () => {
      const details = withChanges(await this.get(id), form);
      await this.claimAddress(details, id);
      await this.customers.update(id, details);
    });
  }

  async remove(id: string): Promise<void> {
    await this.get(id);
    await this.customers.remove(id);
  }

  async problemWithAddress(address: string, ownId?: string): Promise<Problem | undefined> {
    const owner = address ? await this.customers.findByAddress(address) : undefined;
    if (!owner || owner.id === ownId) return undefined;
    return {
      key: 'customer.addressTaken',
      values: { name: owner.displayName },
      link: { path: `/customer/${owner.id}`, key: 'customer.showOwner' },
    };
  }

  // The form has asked already, but another request may have taken the address since.
  private async claimAddress({ emailAddress }: Details, ownId?: string): Promise<void> {
    const problem = await this.problemWithAddress(emailAddress, ownId);
    if (problem) throw new FormErrors({ field: 'emailAddress', ...problem });
  }
}
