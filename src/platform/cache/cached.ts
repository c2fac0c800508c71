import { type CustomDecorator, SetMetadata } from '@nestjs/common';

export const CACHED = Symbol('cached');

/** For a controller whose pages are the same for all who are not signed in, given their address and language. */
export function Cached(): CustomDecorator<symbol> {
  return SetMetadata(CACHED, true);
}
