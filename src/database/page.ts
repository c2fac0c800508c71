import type { SelectQueryBuilder } from 'kysely';

export interface PageRequest {
  page: number;
  perPage: number;
}

export interface Page<Item> extends PageRequest {
  items: Item[];
  total: number;
}

/** One page of an ordered query, with the count of all its rows. */
export async function readPage<Tables, Table extends keyof Tables, Row>(
  query: SelectQueryBuilder<Tables, Table, Row>,
  { page, perPage }: PageRequest,
): Promise<Page<Row>> {
  const counting = query
    .clearSelect()
    .clearOrderBy()
    .select((row) => row.fn.countAll().as('total'));
  const { total } = (await counting.executeTakeFirstOrThrow()) as { total: number };
  const offset = (page - 1) * perPage;
  const items = offset < total ? await query.limit(perPage).offset(offset).execute() : [];
  return { items: items as Row[], total, page, perPage };
}
