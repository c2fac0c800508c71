import type { Migration } from './migration.js';

export const newsletter: Migration = ({ key }) => [
  `create table confirmations (
    "tokenHash" ${key} primary key,
    serial integer not null references customers (serial) on delete cascade,
    "emailKey" ${key} not null,
    "expiresAt" bigint not null
  )`,
  `create index "confirmationsByCustomer" on confirmations (serial)`,
  `create table sends (
    id ${key} primary key,
    "articleId" ${key} references articles (id) on delete set null,
    subject text not null,
    tag text not null,
    status ${key} not null,
    reason text not null,
    total integer not null,
    sent integer not null,
    failed integer not null,
    "createdAt" bigint not null,
    "lastClaimAt" bigint not null,
    issue text not null
  )`,
  `create index "sendsByStatus" on sends (status, id)`,
  `create table deliveries (
    "sendId" ${key} not null references sends (id) on delete cascade,
    serial integer not null references customers (serial) on delete cascade,
    status ${key} not null,
    attempts integer not null default 0,
    "dueAt" bigint not null default 0,
    reason text not null default '',
    primary key (serial, "sendId")
  )`,
  `create index "deliveriesDue" on deliveries ("sendId", status, "dueAt", serial)`,
];
