import { Injectable, RequestMethod } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants.js';
import { ModulesContainer } from '@nestjs/core';

/** The routes of the application, known from its controllers, so that commands can ask as well as the server. */
@Injectable()
export class Routes {
  private routes?: { method: string; pattern: RegExp }[];

  constructor(private readonly modules: ModulesContainer) {}

  methodsAt(sitePath: string): string[] {
    this.routes ??= [...this.modules.values()].flatMap(({ controllers }) =>
      [...controllers.values()].flatMap(({ metatype }) => routesOf(metatype!)),
    );
    const methods = this.routes
      .filter(({ pattern }) => pattern.test(sitePath))
      .flatMap(({ method }) => (method === 'GET' ? ['GET', 'HEAD'] : method));
    return [...new Set(methods)];
  }
}

function routesOf(controller: { prototype: unknown }): { method: string; pattern: RegExp }[] {
  const handlers = Object.values(Object.getOwnPropertyDescriptors(controller.prototype)).map(
    ({ value }) => value as object,
  );
  return handlers
    .filter((handler) => Reflect.hasMetadata(METHOD_METADATA, handler))
    .flatMap((handler) =>
      [Reflect.getMetadata(PATH_METADATA, handler) as string | string[]].flat().map((path) => {
        const segments = `${Reflect.getMetadata(PATH_METADATA, controller) as string}/${path}`
          .split('/')
          .filter(Boolean);
        const source = segments
          .map((segment) => (segment.startsWith(':') ? '/[^/]+' : `/${segment.replaceAll('.', '\\.')}`))
          .join('');
        return {
          method: RequestMethod[Reflect.getMetadata(METHOD_METADATA, handler) as number]!,
          pattern: new RegExp(`^${source}/?$`, 'i'),
        };
      }),
    );
}
