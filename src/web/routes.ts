import { type CustomDecorator, Injectable, RequestMethod, SetMetadata } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants.js';
import { ModulesContainer } from '@nestjs/core';

interface Route {
  method: string;
  pattern: RegExp;
  isCached: boolean;
}

const CACHED = Symbol('cached');

/** For a controller whose pages are the same for all who are not signed in, given their address and language. */
export function Cached(): CustomDecorator<symbol> {
  return SetMetadata(CACHED, true);
}

/** The routes of the application, known from its controllers, so that commands can ask as well as the server. */
@Injectable()
export class Routes {
  private known?: Route[];

  constructor(private readonly modules: ModulesContainer) {}

  methodsAt(sitePath: string): string[] {
    const methods = this.all
      .filter(({ pattern }) => pattern.test(sitePath))
      .flatMap(({ method }) => (method === 'GET' ? ['GET', 'HEAD'] : method));
    return [...new Set(methods)];
  }

  isCached(sitePath: string): boolean {
    return this.all.some(({ isCached, pattern }) => isCached && pattern.test(sitePath));
  }

  private get all(): Route[] {
    return (this.known ??= [...this.modules.values()].flatMap(({ controllers }) =>
      [...controllers.values()].flatMap(({ metatype }) => routesOf(metatype!)),
    ));
  }
}

function routesOf(controller: { prototype: unknown }): Route[] {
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
        const method = RequestMethod[Reflect.getMetadata(METHOD_METADATA, handler) as number]!;
        return {
          method,
          pattern: new RegExp(`^${source}/?$`, 'i'),
          isCached: Reflect.hasMetadata(CACHED, controller),
        };
      }),
    );
}
