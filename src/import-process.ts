// The server starts this for each import from the browser.
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { setPriority } from 'node:os';
import { withModules } from './commands/with-modules.js';
import { Logger } from './platform/config/index.js';
import { ImportAttempt, type ImportOrder } from './transfer/index.js';

const [{ config, id, scratchFolder }] = (await once(process, 'message')) as [ImportOrder];

// If the server is killed, another one takes the import over.
process.once('disconnect', () => {
  rmSync(scratchFolder, { recursive: true, force: true });
  process.exit();
});
setPriority(5);

try {
  await withModules((modules) => modules.get(ImportAttempt).run(id, scratchFolder), config);
} catch (error) {
  new Logger(config).error('An import broke off', error);
  process.exitCode = 1;
}
if (process.connected) process.disconnect();
