import { type CustomDecorator, Header, SetMetadata } from '@nestjs/common';

export const CACHED = Symbol('cached');

/** For a controller whose pages are the same for all who are not signed in, given their address and language. */
export function Cached(): CustomDecorator<symbol> {
  return SetMetadata(CACHED, true);
}

/** For a public page that holds a token or someone's address. Pages for staff are never stored anyway. */
export function NeverStored(): MethodDecorator {
  return Header('Cache-Control', 'no-store');
}
