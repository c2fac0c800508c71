import type { Migration } from './migration.js';

export const comments: Migration = ({ key }) => [
  `create table comments (
    id ${key} primary key,
    "articleId" ${key} not null references articles (id) on delete cascade,
    "parentId" ${key} references comments (id) on delete set null deferrable initially deferred,
    place ${key} not null,
    status ${key} not null,
    "isStaff" integer not null,
    name text not null,
    date bigint not null,
    comment text not null
  )`,
  `create index "commentsByArticle" on comments ("articleId", status, place)`,
  `create index "commentsByStatus" on comments (status, date, id)`,
  `create index "commentsByParent" on comments ("parentId")`,
];
