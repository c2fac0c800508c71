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
import { describedFields } from '../forms/described.js';
import { OPERATION, type Resource, RESOURCE, TEXT, type Verb } from './operation.js';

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
      { verb: Verb; summary: string; status: number } | undefined;
    if (operation)
      for (const decorate of decoratorsFor(resource, operation))
        decorate(controller.prototype as object, name, descriptor);
  }
  return resource;
}

function decoratorsFor(
  resource: Resource,
  { verb, summary, status }: { verb: Verb; summary: string; status: number },
): MethodDecorator[] {
  const one = reference(resource.name);
  const answers = {
    list: objectOf({ items: { type: 'array', items: one }, total: NUMBER, page: NUMBER, perPage: NUMBER }),
    remove: undefined,
  };
  const headers =
    verb in answers
      ? {}
      : { ETag: { schema: TEXT }, ...(verb === 'create' && { Location: { schema: TEXT } }) };
  const decorators = [
    ApiOperation({ summary }),
    ApiResponse({
      status,
      description: 'Done',
      headers,
      schema: verb in answers ? answers[verb as 'list'] : one,
    }),
    ApiResponse({
      status: 'default',
      description: 'Refused: 401, 403, 404, 412, or 422 with `errors`',
      content: { 'application/problem+json': { schema: reference('Problem') } },
    }),
  ];
  if (verb === 'list') {
    const parameters = {
      ...describedFields(resource.query),
      page: NUMBER,
      perPage: { ...NUMBER, maximum: 100 },
    };
    decorators.push(
      ...Object.entries(parameters).map(([name, schema]) => ApiQuery({ name, schema, required: false })),
    );
  }
  if (verb !== 'list' && verb !== 'create') decorators.push(ApiParam({ name: 'id', schema: TEXT }));
  if (['replace', 'change', 'remove'].includes(verb))
    decorators.push(ApiHeader({ name: 'If-Match', required: false }));
  if (['create', 'replace', 'change'].includes(verb)) {
    const fields = describedFields(
      verb === 'create' ? resource.form : (resource.changeForm ?? resource.form),
    );
    decorators.push(
      ApiBody({
        schema: objectOf(fields, verb === 'change' ? [] : resource.required.filter((name) => name in fields)),
      }),
    );
  }
  return decorators;
}
