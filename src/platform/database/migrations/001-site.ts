import type { Migration } from './migration.js';

export const site: Migration = ({ key }) => [
  `create table settings (name ${key} primary key, value text not null)`,
  `create table tallies (name ${key} primary key, count bigint not null)`,
  `insert into tallies values ('changes', 0)`,
  `create table "rateCounters" (key ${key} primary key, count integer not null, "expiresAt" bigint not null)`,
  `create table "formReceipts" (key ${key} primary key, outcome text, "expiresAt" bigint not null)`,
];
