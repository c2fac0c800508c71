import { HttpException } from '@nestjs/common';
import { isUnavailable } from '../../database/index.js';
import { NotFound, Refusal, TooLarge, Unavailable } from './refusals.js';

/** What to answer for anything that was thrown. Undefined means a fault of ours. */
export function refusalFor(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (isUnavailable(error)) return new Unavailable();
  // The body parsers throw plain errors that carry a status.
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { status?: number } | undefined)?.status;
  if (status === 404) return new NotFound();
  if (status === 413) return new TooLarge();
  if (status && status >= 400 && status < 500) return new Refusal(status, { key: 'error.unreadable' });
  return undefined;
}
