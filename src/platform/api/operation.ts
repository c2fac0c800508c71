import { applyDecorators, Controller, HttpCode, HttpStatus, SetMetadata, type Type } from '@nestjs/common';
import type { JsonSchema } from '../forms/index.js';

export interface Resource {
  name: string;
  path: string;
  properties: Record<string, JsonSchema>;
  /** The form class of its bodies, and the fields that a new one needs. */
  form: Type<object>;
  required: string[];
  changeForm?: Type<object>;
  query: Type<object>;
}

export type Verb = 'list' | 'show' | 'create' | 'replace' | 'change' | 'remove';

export interface DeclaredOperation {
  verb: Verb;
  summary: string;
  status: HttpStatus;
}

export const RESOURCE = Symbol('resource');
export const OPERATION = Symbol('operation');

export const TEXT: JsonSchema = { type: 'string' };
export const INSTANT: JsonSchema = { type: 'string', format: 'date-time' };

const STATUSES: Partial<Record<Verb, HttpStatus>> = {
  create: HttpStatus.CREATED,
  remove: HttpStatus.NO_CONTENT,
};

export function oneOf(choices: readonly string[]): JsonSchema {
  return { ...TEXT, enum: [...choices] };
}

/** These two only note what OpenAPI needs. The library that writes the document is loaded when someone asks for it. */
export function ApiController(resource: Resource): ClassDecorator {
  return applyDecorators(Controller(`api/v1/${resource.path}`), SetMetadata(RESOURCE, resource));
}

export function Operation(verb: Verb, summary: string): MethodDecorator {
  const status = STATUSES[verb] ?? HttpStatus.OK;
  return applyDecorators(HttpCode(status), SetMetadata(OPERATION, { verb, summary, status }));
}
