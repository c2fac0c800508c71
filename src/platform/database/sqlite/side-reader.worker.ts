import { parentPort, workerData } from 'node:worker_threads';
import { Handle, type Statement, whenUnlocked } from './handle.js';
import type { Answer } from './side-reader.driver.js';

const port = parentPort!;
let handle: Handle | undefined;

port.on('message', (message: 'close' | (Statement & { id: number })) => {
  if (message === 'close') {
    handle?.sqlite.close();
    return port.close();
  }
  const { id } = message;
  whenUnlocked(() => (handle ??= new Handle(workerData as string)).run(message)).then(
    ({ rows }) => port.postMessage({ id, rows } satisfies Answer),
    ({ message, code }: NodeJS.ErrnoException) =>
      port.postMessage({ id, failure: { message, code } } satisfies Answer),
  );
});
