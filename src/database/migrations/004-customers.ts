import type { Migration } from './migration.js';

export const customers: Migration = ({ key }) => [
  `create table customers (
    id ${key} primary key,
    "firstName" text not null,
    "lastName" text not null,
    gender text not null,
    "emailAddress" text not null,
    "emailKey" ${key} unique,
    "phoneNumber" text not null,
    company text not null,
    "nameKey" ${key} not null,
    "phoneKey" ${key} not null,
    "searchText" ${key} not null,
    "createdAt" bigint not null,
    notes text not null
  )`,
  `create index "customersByName" on customers ("nameKey", id)`,
  `create index "customersByPhone" on customers ("phoneKey", id)`,
];
