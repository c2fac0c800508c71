import { HttpStatus } from '@nestjs/common';
import type { Message } from '../../i18n/index.js';

/** A request that is turned down, with the reason to give. */
export class Refusal extends Error {
  constructor(
    readonly status: HttpStatus,
    readonly reason: Message,
    readonly headers: Record<string, string> = {},
  ) {
    super(reason.key);
  }
}

export class NotFound extends Refusal {
  constructor() {
    super(HttpStatus.NOT_FOUND, { key: 'error.notFound' });
  }
}

/** A mailed link that is used up, has expired or is incomplete. */
export class DeadLink extends Refusal {
  constructor(
    key: string,
    /** The site path at which to ask for another. */
    readonly renewAt?: string,
  ) {
    super(HttpStatus.NOT_FOUND, { key });
  }
}

export class Forbidden extends Refusal {
  constructor(key = 'error.forbidden') {
    super(HttpStatus.FORBIDDEN, { key });
  }
}

/** Someone else changed the record after the form was filled from it. */
export class Conflict extends Refusal {
  constructor() {
    super(HttpStatus.CONFLICT, { key: 'error.conflict' });
  }
}

export class TooLarge extends Refusal {
  constructor() {
    super(HttpStatus.PAYLOAD_TOO_LARGE, { key: 'error.tooLarge' });
  }
}

/** The database or the disk is full, locked or away. */
export class Unavailable extends Refusal {
  constructor() {
    super(HttpStatus.SERVICE_UNAVAILABLE, { key: 'error.unavailable' }, { 'Retry-After': '5' });
  }
}

export function found<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new NotFound();
  return value;
}

/** Ends a request with another view than the handler's own. */
export class ShowPage extends Error {
  constructor(
    readonly status: HttpStatus,
    readonly view: string,
    readonly locals: object,
  ) {
    super(view);
  }
}

/** Ends a request with a redirect to a site path. */
export class Redirection extends Error {
  constructor(
    readonly path: string,
    readonly status: HttpStatus = HttpStatus.SEE_OTHER,
  ) {
    super(path);
  }
}
