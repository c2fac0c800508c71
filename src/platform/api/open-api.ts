import type { INestApplication, Type } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import {
  ApiBody,
  ApiHeader,
  ApiOperation,
  ApiParam,
  ApiQuery,
  ApiResponse,
  ApiTags,
  DocumentBuilder,
  type OpenAPIObject,
  SwaggerModule,
} from '@nestjs/swagger';
import { fieldSchemasOf } from '../forms/index.js';
import { type DeclaredOperation, OPERATION, RESOURCE, type Resource, TEXT, type Verb } from './operation.js';

const NUMBER = { type: 'integer' };
const objectOf = (properties: object, required = Object.keys(properties)): object => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
});
const reference = (name: string): { $ref: string } => ({ $ref: `#/components/schemas/${name}` });

const PROBLEM = objectOf(
  {
    type: TEXT,
    title: TEXT,
    status: NUMBER,
    detail: TEXT,
    requestId: TEXT,
    errors: { type: 'array', items: objectOf({ field: TEXT, key: TEXT, message: TEXT }) },
  },
  ['type', 'title', 'status', 'detail'],
);

export function openApiOf(app: INestApplication, serverUrl: string): OpenAPIObject {
  const controllers = [...app.get(ModulesContainer).values()].flatMap((module) =>
    [...module.controllers.values()].map(({ metatype }) => metatype as Type),
  );
  const resources = controllers
    .filter((controller) => Reflect.hasMetadata(RESOURCE, controller))
    .map(describeController);
  const outline = new DocumentBuilder()
    .setTitle('Geek News')
    .setVersion('1')
    .addServer(serverUrl)
    .addBearerAuth({ type: 'http', bearerFormat: 'token' })
    .addSecurityRequirements('bearer')
    .build();
  const document = SwaggerModule.createDocument(app, outline, {
    operationIdFactory: (controller, handler) => handler + controller.replace('ApiController', ''),
  });
  const schemas = Object.fromEntries(
    resources.map(({ name, properties }) => [name, { ...objectOf(properties), additionalProperties: false }]),
  );
  return {
    ...document,
    paths: Object.fromEntries(Object.entries(document.paths).filter(([path]) => path.startsWith('/api/v1/'))),
    components: { ...document.components, schemas: { ...schemas, Problem: PROBLEM } },
  };
}

function describeController(controller: Type): Resource {
  const resource = Reflect.getMetadata(RESOURCE, controller) as Resource;
  ApiTags(resource.path)(controller);
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(controller.prototype))) {
    const operation = Reflect.getMetadata(OPERATION, descriptor.value as object) as
      DeclaredOperation | undefined;
    if (!operation) continue;
    for (const decorate of [...answersOf(resource, operation), ...inputsOf(resource, operation)]) {
      decorate(controller.prototype as object, name, descriptor);
    }
  }
  return resource;
}

function answersOf({ name }: Resource, { verb, summary, status }: DeclaredOperation): MethodDecorator[] {
  const one = reference(name);
  const list = objectOf({
    items: { type: 'array', items: one },
    total: NUMBER,
    page: NUMBER,
    perPage: NUMBER,
  });
  const tagged = { schema: one, headers: { ETag: { schema: TEXT } } };
  const answers: Partial<Record<Verb, object>> = {
    list: { schema: list, headers: {} },
    create: { schema: one, headers: { ...tagged.headers, Location: { schema: TEXT } } },
    remove: { headers: {} },
  };
  return [
    ApiOperation({ summary }),
    ApiResponse({ status, description: 'Done', ...(answers[verb] ?? tagged) }),
    ApiResponse({
      status: 'default',
      description: 'Refused: 401, 403, 404, 412, or 422 with `errors`',
      content: { 'application/problem+json': { schema: reference('Problem') } },
    }),
  ];
}

function inputsOf(
  { query, form, changeForm = form, required }: Resource,
  { verb }: DeclaredOperation,
): MethodDecorator[] {
  const filters = { ...fieldSchemasOf(query), page: NUMBER, perPage: { ...NUMBER, maximum: 100 } };
  const id = ApiParam({ name: 'id', schema: TEXT });
  const ifMatch = ApiHeader({ name: 'If-Match', required: false });
  const inputs: Record<Verb, MethodDecorator[]> = {
    list: Object.entries(filters).map(([name, schema]) => ApiQuery({ name, schema, required: false })),
    show: [id],
    create: [bodyOf(form, required)],
    replace: [id, ifMatch, bodyOf(changeForm, required)],
    change: [id, ifMatch, bodyOf(changeForm, [])],
    remove: [id, ifMatch],
  };
  return inputs[verb];
}

function bodyOf(form: Type<object>, required: string[]): MethodDecorator {
  const fields = fieldSchemasOf(form);
  const requiredHere = required.filter((name) => name in fields);
  return ApiBody({ schema: objectOf(fields, requiredHere) });
}
