import type { Migration } from './migration.js';

export const imports: Migration = ({ key, bytes }) => [
  `create table imports (
    id ${key} primary key,
    "fileName" text not null,
    status text not null,
    percent integer not null,
    "leaseUntil" bigint not null,
    "expiresAt" bigint not null,
    options text not null,
    outcome text not null
  )`,
  `create table "importChunks" (
    "importId" ${key} not null references imports (id) on delete cascade,
    position integer not null,
    bytes ${bytes} not null,
    primary key ("importId", position)
  )`,
  `create table "importNotes" (
    "importId" ${key} not null references imports (id) on delete cascade,
    position integer not null,
    note text not null,
    primary key ("importId", position)
  )`,
];
