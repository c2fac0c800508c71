import type { Migration } from './migration.js';

export const guards: Migration = ({ key, bytes }) => [
  `create table "articleHolds" (
    serial integer not null references articles (serial) on delete cascade,
    hold ${key} not null,
    primary key (serial, hold)
  )`,
  `create table "mediaSharers" (
    "mediaId" ${key} not null references media (id) on delete cascade,
    "userId" ${key} not null references users (id) on delete cascade,
    primary key ("mediaId", "userId")
  )`,

  `create table "unconfirmedNames" (
    serial integer primary key references customers (serial) on delete cascade,
    "firstName" text not null,
    "lastName" text not null
  )`,
  `insert into "unconfirmedNames" select serial, "firstName", "lastName" from customers
    where newsletter = 'pending' and version = 1 and serial in (select serial from "customerEvents" where how = 'form')`,
  ...['firstName', 'lastName'].flatMap((name) => [
    `alter table confirmations add column "${name}" text not null default ''`,
    `update confirmations set "${name}" = (select "${name}" from customers where serial = confirmations.serial)`,
  ]),

  `alter table imports add column people ${bytes}`,
  `delete from "formReceipts"`,

  `update sends set status = 'cancelled' where "articleId" is null and status in ('running', 'paused')`,
  `delete from jobs where "group" in (select id from sends where "articleId" is null)`,
  `update sends set article = '' where "articleId" is null`,
];
