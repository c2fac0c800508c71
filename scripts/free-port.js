import { randomInt } from 'node:crypto';
import { createServer } from 'node:net';

/** A port below the range that outgoing connections draw from, so that it is still free after a restart. */
export async function freePort() {
  for (;;) {
    const port = randomInt(12_000, 32_000);
    const server = createServer();
    const isFree = await new Promise((resolve) =>
      server
        .once('error', () => resolve(false))
        .listen(port, '127.0.0.1', () => server.close(() => resolve(true))),
    );
    if (isFree) return port;
  }
}
