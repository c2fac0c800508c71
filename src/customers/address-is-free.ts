import { Injectable } from '@nestjs/common';
import type { FieldCheck, FormScope } from '../platform/forms/index.js';
import type { Problem } from '../platform/http/index.js';
import { CustomersRepository } from './storage/customers.repository.js';

@Injectable()
export class AddressIsFree implements FieldCheck {
  constructor(private readonly customers: CustomersRepository) {}

  async problemWith(
    address: string,
    { recordId }: Pick<FormScope, 'recordId'>,
  ): Promise<Problem | undefined> {
    const owner = await this.customers.findByAddress(address);
    if (!owner || owner.id === recordId) return undefined;
    return {
      key: 'customer.addressTaken',
      values: { name: owner.displayName },
      link: { path: `/customer/${owner.id}`, key: 'customer.showOwner' },
    };
  }
}
