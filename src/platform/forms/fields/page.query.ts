import { Expose, Transform } from 'class-transformer';
import type { Page } from '../../database/index.js';
import { NotFound } from '../../http/index.js';

export class PageQuery {
  @Expose()
  @Transform(({ value }: { value: unknown }) => pageNumber(value))
  page!: number;
}

/** Refuses a page past the end. The first is always there, to show that the list is empty. */
export function foundPage<Listed extends Page<unknown>>(page: Listed): Listed {
  if (page.page > 1 && page.items.length === 0) throw new NotFound();
  return page;
}

function pageNumber(value: unknown): number {
  if (value === undefined || value === '') return 1;
  if (typeof value !== 'string' || !/^[1-9]\d{0,6}$/.test(value)) throw new NotFound();
  return Number(value);
}
