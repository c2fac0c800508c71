import type { Migration } from './migration.js';

export const jobs: Migration = ({ key }) => {
  const enqueue = `insert into jobs (id, queue, name, "group", payload, attempts, "runAt")`;
  return [
    `create table jobs (
      id ${key} primary key,
      queue ${key} not null,
      name ${key} not null,
      "group" ${key} not null,
      "isHeld" integer not null default 0,
      "isLeased" integer not null default 0,
      "runAt" bigint not null,
      attempts integer not null,
      payload text not null
    )`,
    `create index "jobsDue" on jobs (queue, "isHeld", "runAt", id)`,
    `create index "jobsByGroup" on jobs ("group")`,
    `create table "jobClocks" (name ${key} primary key, at bigint not null)`,

    // Work that was waiting in the tables of its own feature.
    `${enqueue} select 'import-' || id, 'imports', 'runImport', '', '{"id":"' || id || '"}', 0, 0
      from imports where status in ('checking', 'importing')`,
    `${enqueue} select 'send-' || id, 'sends', 'queueMessages', id, '{"sendId":"' || id || '","after":0}', 0, 0
      from sends where status in ('running', 'paused')`,
    `${enqueue} select 'message-' || id || '-' || serial, 'sends', 'sendMessage', id,
        '{"sendId":"' || id || '","serial":' || serial || '}', attempts, "dueAt"
      from sends join deliveries on "sendId" = id
      where sends.status in ('running', 'paused') and deliveries.status = 'waiting' and attempts > 0`,

    `drop index "deliveriesDue"`,
    `alter table deliveries drop column "dueAt"`,
    `create index "deliveriesBySend" on deliveries ("sendId", status, serial)`,
    `alter table sends drop column "lastClaimAt"`,
    `alter table imports drop column "leaseUntil"`,
  ];
};
