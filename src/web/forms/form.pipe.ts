import { type ArgumentMetadata, Injectable, type PipeTransform, type Type } from '@nestjs/common';
import { NotFound } from '../errors/refusals.js';
import { bind, FormValidator } from './form-validator.js';

/** A pipe sees only the body. Whoever knows which record a body is meant for leaves its id here. */
export const recordIds = new WeakMap<object, string>();

/** The validation pipe: bodies are bound to their form class and validated, queries bound to theirs. */
@Injectable()
export class FormPipe implements PipeTransform {
  constructor(private readonly validator: FormValidator) {}

  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    if (type === 'body')
      return this.validator.accept(metatype as Type<object>, value, recordIds.get(value as object));
    if (type === 'query') return bind(metatype as Type<object>, value);
    // No id or slug holds NUL, and PostgreSQL would refuse to look for it.
    if (type === 'param' && String(value).includes('\0')) throw new NotFound();
    return value;
  }
}
