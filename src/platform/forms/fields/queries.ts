import { applyDecorators, type Type } from '@nestjs/common';
import { Expose, Transform } from 'class-transformer';
import { bind } from '../form-validator.js';
import { HasSchema } from './field-schemas.js';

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
    HasSchema({ type: 'string', enum: choices && [...choices] }),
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
