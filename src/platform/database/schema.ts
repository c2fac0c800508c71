/** Milliseconds since 1970, in UTC. */
export type Instant = number;

/** The row type of every table. Each `*.table.ts` adds its own. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface Schema {}
