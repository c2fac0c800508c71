import { HttpException, HttpStatus } from '@nestjs/common';
import { isUnavailable } from '../../database/index.js';
import { NotFound, Refusal } from './refusals.js';

/** What to answer for anything that was thrown. Undefined means a fault of ours. */
export function refusalFor(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (isUnavailable(error))
    return new Refusal(HttpStatus.SERVICE_UNAVAILABLE, { key: 'error.unavailable' }, { 'Retry-After': '5' });
  // The body parsers throw plain errors that carry a status.
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { status?: number } | undefined)?.status;
  if (status === 404) return new NotFound();
  if (status === 413) return new Refusal(status, { key: 'error.tooLarge' });
  if (status && status >= 400 && status < 500) return new Refusal(status, { key: 'error.unreadable' });
  return undefined;
}
