import type { Migration } from './migration.js';

export const comments: Migration = ({ key }) => [
  `create table comments (
    id ${key} primary key,
    "articleId" ${key} not null references articles (id) on delete cascade,
    name text not null,
    date bigint not null,
    comment text not null
  )`,
  `create index "commentsByArticle" on comments ("articleId", date, id)`,
];
