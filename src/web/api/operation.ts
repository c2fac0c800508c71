import { applyDecorators, Controller, HttpCode, HttpStatus, SetMetadata, type Type } from '@nestjs/common';

/** As much of JSON Schema as the API's objects need. */
export interface Schema {
  type: 'string' | 'boolean' | 'array' | 'integer';
  format?: string;
  enum?: string[];
  nullable?: boolean;
  maxLength?: number;
  items?: Schema;
}

export interface Resource {
  name: string;
  path: string;
  properties: Record<string, Schema>;
  /** The form class of its bodies, and the fields that a new one needs. */
  form: Type<object>;
  required: string[];
  changeForm?: Type<object>;
  query: Type<object>;
}

export type Verb = 'list' | 'show' | 'create' | 'replace' | 'change' | 'remove';

export const [RESOURCE, OPERATION] = [Symbol('resource'), Symbol('operation')];

export const TEXT: Schema = { type: 'string' };
export const INSTANT: Schema = { type: 'string', format: 'date-time' };

/** These two only note what OpenAPI needs. The library that writes the document is loaded when someone asks for it. */
export function ApiController(resource: Resource): ClassDecorator {
  return applyDecorators(Controller(`api/v1/${resource.path}`), SetMetadata(RESOURCE, resource));
}

export function Operation(verb: Verb, summary: string): MethodDecorator {
  const status =
    { create: HttpStatus.CREATED, remove: HttpStatus.NO_CONTENT }[verb as string] ?? HttpStatus.OK;
  return applyDecorators(HttpCode(status), SetMetadata(OPERATION, { verb, summary, status }));
}
