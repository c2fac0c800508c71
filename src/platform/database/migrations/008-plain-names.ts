import type { Migration } from './migration.js';

export const plainNames: Migration = () => [
  `alter table articles rename column shelf to listing`,
  `alter table "articleTags" rename column shelf to listing`,
  `drop index "articlesByShelf"`,
  `create index "articlesByListing" on articles (listing, date, serial)`,
  `alter table sends rename column issue to article`,
];
