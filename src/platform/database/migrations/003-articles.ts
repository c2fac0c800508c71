import { type Migration, termTable } from './migration.js';

export const articles: Migration = ({ key, bytes }, engine) => [
  `create table media (
    id ${key} primary key,
    name text not null,
    width integer not null,
    height integer not null,
    "ownerId" ${key} references users (id),
    "createdAt" bigint not null
  )`,
  `create table "mediaFiles" (
    name ${key} primary key,
    "mediaId" ${key} not null references media (id) on delete cascade,
    bytes ${bytes} not null
  )`,
  `create index "mediaFilesByImage" on "mediaFiles" ("mediaId")`,
  // The long texts come last: SQLite reads a row only as far as the columns asked for.
  `create table articles (
    serial integer primary key,
    id ${key} not null unique,
    shelf ${key} not null,
    date bigint not null,
    slug ${key} not null unique,
    kind text not null,
    status text not null,
    "isDated" integer not null,
    "ownerId" ${key} references users (id),
    "updatedAt" bigint not null,
    title text not null,
    author text not null,
    "authorSlug" ${key} not null,
    summary text not null,
    cover text not null,
    tags text not null,
    commenting text not null,
    minutes integer not null,
    version integer not null,
    "savedBy" text not null,
    source ${key} unique,
    content text not null,
    html text
  )`,
  `create index "articlesByShelf" on articles (shelf, date, serial)`,
  `create index "articlesByDate" on articles (date, serial, shelf)`,
  `create index "articlesByAuthor" on articles ("authorSlug", date, serial, shelf)`,
  `create table "articleTags" (
    serial integer not null references articles (serial) on delete cascade,
    slug ${key} not null,
    name text not null,
    shelf ${key} not null,
    date bigint not null,
    primary key (serial, slug)
  )`,
  `create index "articlesByTag" on "articleTags" (slug, shelf, date, serial)`,
  `create table "articleImages" (
    serial integer not null references articles (serial) on delete cascade,
    "mediaId" ${key} not null,
    primary key (serial, "mediaId")
  )`,
  `create index "articlesByImage" on "articleImages" ("mediaId")`,
  `create table "oldAddresses" (
    address ${key} primary key,
    "articleId" ${key} not null references articles (id) on delete cascade
  )`,
  `create index "oldAddressesByArticle" on "oldAddresses" ("articleId")`,
  `create table revisions (
    "articleId" ${key} not null references articles (id) on delete cascade,
    version integer not null,
    "updatedAt" bigint not null,
    "savedBy" text not null,
    title text not null,
    author text not null,
    summary text not null,
    cover text not null,
    tags text not null,
    content text not null,
    primary key ("articleId", version)
  )`,
  ...termTable('articleTerms', engine, { prefixLengths: '2 3 4', erases: false }),
];
