import { randomUUID } from 'node:crypto';

let lastTick = 0;

/** An id that cannot be guessed and sorts in the order of creation, which keeps indexes compact and breaks ties. */
export function newId(): string {
  lastTick = Math.max(lastTick + 1, Date.now() * 1000);
  return lastTick.toString(36).padStart(11, '0') + randomUUID().slice(-10);
}
