import type { Migration } from './migration.js';

export const articles: Migration = ({ key }) => [
  // The long text comes last: SQLite reads a row only as far as the columns asked for.
  `create table articles (
    id ${key} primary key,
    slug ${key} not null unique,
    title text not null,
    author text not null,
    summary text not null,
    date bigint not null,
    "ownerId" ${key} references users (id),
    "updatedAt" bigint not null,
    content text not null
  )`,
  `create index "articlesByDate" on articles (date, id)`,
];
