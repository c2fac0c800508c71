import type { Migration } from './migration.js';

export const writing: Migration = ({ key, bytes }) => [
  `alter table media add column kind text not null default 'image'`,
  `alter table media add column type text not null default ''`,
  `alter table media add column size bigint not null default 0`,
  `alter table media add column "originalId" ${key}`,
  `alter table media add column alt text not null default ''`,
  `alter table media add column "searchText" text not null default ''`,
  `update media set "searchText" = lower(name)`,
  `create table "mediaPieces" (
    "originalId" ${key} not null,
    position integer not null,
    "createdAt" bigint not null,
    bytes ${bytes} not null,
    primary key ("originalId", position)
  )`,

  `alter table articles add column "isAutosaved" integer not null default 0`,
  `alter table articles add column "unnumberedSaves" integer not null default 0`,
  `alter table articles add column language ${key} not null default ''`,
  `alter table articles add column "translationOf" ${key} not null default ''`,
  `alter table articles add column "isOutdated" integer not null default 0`,
  `create index "articlesByOriginal" on articles ("translationOf", language, listing, date, serial) where "translationOf" <> ''`,

  `create table "pendingChanges" (
    "articleId" ${key} primary key references articles (id) on delete cascade,
    "userId" ${key} references users (id),
    "savedBy" text not null,
    "updatedAt" bigint not null,
    "publishAt" bigint,
    problem text not null,
    "mediaIds" text not null,
    fields text not null
  )`,
  `create table "reviewLinks" (
    id ${key} primary key,
    "tokenHash" ${key} not null unique,
    "articleId" ${key} not null references articles (id) on delete cascade,
    "userId" ${key} not null references users (id) on delete cascade,
    "expiresAt" bigint not null
  )`,
  `create index "reviewLinksByArticle" on "reviewLinks" ("articleId")`,
  `create table "openArticles" (
    "articleId" ${key} not null references articles (id) on delete cascade,
    "userId" ${key} not null references users (id) on delete cascade,
    "expiresAt" bigint not null,
    primary key ("articleId", "userId")
  )`,
];
