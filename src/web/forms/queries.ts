import { applyDecorators, type Type } from '@nestjs/common';
import { Expose, Transform } from 'class-transformer';
import type { Page } from '../../database/index.js';
import { NotFound } from '../errors/refusals.js';
import { Described } from './described.js';

import { bind } from './form-validator.js';

const MAX_PARAMETER_LENGTH = 300;
const blankQueries = new Map<Type<object>, object>();

/** Most requests have no query, and binding even an empty one takes a twentieth of a page's time. */
export function bindQuery<Query extends object>(type: Type<Query>, query: object): Query {
  if (Object.keys(query).length > 0) return bind(type, query);
  if (!blankQueries.has(type)) blankQueries.set(type, Object.freeze(bind(type, {})));
  return blankQueries.get(type) as Query;
}

/** A query parameter. Links get mangled, so whatever arrives is made into one text, empty if it is no choice. */
export function Parameter(choices?: readonly string[]): PropertyDecorator {
  return applyDecorators(
    Expose(),
    Described({ type: 'string', enum: choices && [...choices] }),
    Transform(({ value }: { value: unknown }) => {
      const first: unknown = Array.isArray(value) ? value[0] : value;
      const text =
        typeof first === 'string'
          ? first.slice(0, MAX_PARAMETER_LENGTH).toWellFormed().replaceAll('\0', '\ufffd').trim()
          : '';
      return !choices || choices.includes(text) ? text : '';
    }),
  );
}

export class PageQuery {
  @Expose()
  @Transform(({ value }: { value: unknown }) => pageNumber(value))
  page!: number;
}

/** Refuses a page past the end. The first is always there, to show that the list is empty. */
export function present<Listed extends Page<unknown>>(page: Listed): Listed {
  if (page.page > 1 && page.items.length === 0) throw new NotFound();
  return page;
}

function pageNumber(value: unknown): number {
  if (value === undefined || value === '') return 1;
  if (typeof value !== 'string' || !/^[1-9]\d{0,6}$/.test(value)) throw new NotFound();
  return Number(value);
}
