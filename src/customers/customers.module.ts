import { Module } from '@nestjs/common';
import { AddressIsFree } from './address-is-free.js';
import { CustomersApiController } from './api/customers-api.controller.js';
import { CustomerDataController } from './customer-data.controller.js';
import { CustomersController } from './customers.controller.js';
import { CustomersService } from './customers.service.js';
import { DuplicatesController } from './duplicates/duplicates.controller.js';
import { DuplicatesRepository } from './duplicates/duplicates.repository.js';
import { DuplicatesService } from './duplicates/duplicates.service.js';
import { CustomerListController } from './list/customer-list.controller.js';
import { CustomerListsRepository } from './list/customer-lists.repository.js';
import { CustomerStore } from './storage/customer-store.js';
import { CustomerTermsRepository } from './storage/customer-terms.repository.js';
import { CustomersRepository } from './storage/customers.repository.js';
import { HistoryRepository } from './storage/history.repository.js';
import { OptOutsRepository } from './storage/opt-outs.repository.js';
import { SecretsRepository } from './storage/secrets.repository.js';

const SHARED = [
  CustomerListsRepository,
  CustomersRepository,
  CustomerStore,
  HistoryRepository,
  OptOutsRepository,
  SecretsRepository,
];

@Module({
  controllers: [
    CustomerListController,
    DuplicatesController,
    CustomersController,
    CustomerDataController,
    CustomersApiController,
  ],
  providers: [
    ...SHARED,
    AddressIsFree,
    CustomersService,
    CustomerTermsRepository,
    DuplicatesRepository,
    DuplicatesService,
  ],
  exports: SHARED,
})
export class CustomersModule {}
