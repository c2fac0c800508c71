import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A file that ships with the program, wherever the program was started from. */
export function packagePath(...segments: string[]): string {
  return join(ROOT, ...segments);
}
