import type { INestApplicationContext } from '@nestjs/common';
import { readConfig, readEnvironment } from '../config/index.js';
import { withModules } from '../with-modules.js';

/** Commands read the same settings as the server. */
export function run(work: (modules: INestApplicationContext) => Promise<void>): Promise<void> {
  return withModules(readConfig(readEnvironment()), work);
}
