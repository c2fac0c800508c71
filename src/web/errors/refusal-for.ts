import { HttpException, HttpStatus } from '@nestjs/common';
import type { Request } from 'express';
import { isUnavailable } from '../../database/index.js';
import { NotFound, Refusal } from './refusals.js';

interface RouteLayer {
  route?: { methods: Record<string, boolean> };
  match(path: string): boolean;
}

/** What to answer for anything that was thrown. Undefined means a fault of ours. */
export function refusalFor(error: unknown, request: Request): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (isUnavailable(error)) {
    return new Refusal(HttpStatus.SERVICE_UNAVAILABLE, { key: 'error.unavailable' }, { 'Retry-After': '5' });
  }
  // The body parsers throw plain errors that carry a status.
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { status?: number } | undefined)?.status;
  if (status === 404) return wrongMethod(request) ?? new NotFound();
  if (status === 413) return new Refusal(status, { key: 'error.tooLarge' });
  if (status && status >= 400 && status < 500) return new Refusal(status, { key: 'error.unreadable' });
  return undefined;
}

function wrongMethod(request: Request): Refusal | undefined {
  const layers = request.app.router.stack as unknown as RouteLayer[];
  const methods = layers.flatMap((layer) =>
    layer.route && layer.match(request.path) ? Object.keys(layer.route.methods) : [],
  );
  const allowed = new Set(
    methods.flatMap((method) => (method === 'get' ? ['GET', 'HEAD'] : method.toUpperCase())),
  );
  if (allowed.size === 0 || allowed.has(request.method)) return undefined;
  return new Refusal(
    HttpStatus.METHOD_NOT_ALLOWED,
    { key: 'error.wrongMethod' },
    { Allow: [...allowed].join(', ') },
  );
}
