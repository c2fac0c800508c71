import type { Type } from '@nestjs/common';
import type { JsonSchema } from './json-schema.js';

const FIELDS = Symbol('fields');

/** Notes what a field takes, so that the API's document comes from the same classes as the rules. */
export function HasSchema(schema: JsonSchema): PropertyDecorator {
  return (form, name) => {
    const fields = (Reflect.getMetadata(FIELDS, form) ?? {}) as Record<string | symbol, JsonSchema>;
    Reflect.defineMetadata(FIELDS, { ...fields, [name]: { ...fields[name], ...schema } }, form);
  };
}

export function fieldSchemasOf(form: Type<object>): Record<string, JsonSchema> {
  return (Reflect.getMetadata(FIELDS, form.prototype as object) ?? {}) as Record<string, JsonSchema>;
}
