import { type Migration, termTable } from './migration.js';

export const customers: Migration = ({ key }, engine) => [
  `create table customers (
    serial integer primary key,
    id ${key} not null unique,
    newsletter ${key} not null,
    "firstName" text not null,
    "lastName" text not null,
    gender text not null,
    "emailAddress" text not null,
    "emailKey" ${key} unique,
    "phoneNumber" text not null,
    company text not null,
    "nameKey" ${key} not null,
    "phoneKey" ${key} not null,
    tags text not null,
    version integer not null,
    "createdAt" bigint not null,
    "searchText" ${key} not null,
    notes text not null
  )`,
  `create index "customersByName" on customers ("nameKey", serial)`,
  `create index "customersByPhone" on customers ("phoneKey", serial)`,
  `create index "customersByNewsletter" on customers (newsletter, serial)`,
  `create table "customerTags" (
    serial integer not null references customers (serial) on delete cascade,
    key ${key} not null,
    name text not null,
    primary key (serial, key)
  )`,
  `create index "customersByTag" on "customerTags" (key, serial)`,
  `create table "customerEvents" (
    id ${key} primary key,
    serial integer not null references customers (serial) on delete cascade,
    at bigint not null,
    kind text not null,
    how text not null,
    detail text not null,
    change integer not null
  )`,
  `create index "eventsByCustomer" on "customerEvents" (serial)`,
  `create index "consentOverTime" on "customerEvents" (at, change) where change <> 0`,
  `create table "customerFingerprints" (
    hash ${key} primary key,
    serial integer not null references customers (serial) on delete cascade
  )`,
  `create index "fingerprintsByCustomer" on "customerFingerprints" (serial)`,
  `create table "optOuts" (hash ${key} primary key)`,
  `create table secrets (name ${key} primary key, value text not null)`,

  `insert into tallies values ('customers', 0)`,
  ...termTable('customerTerms', engine, { prefixLengths: '1 2', erases: true }),
];
