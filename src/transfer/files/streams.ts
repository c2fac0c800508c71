import { pipeline } from 'node:stream/promises';

export type Chunks = AsyncIterable<string | Buffer>;

export function pipeInto(chunks: Chunks): (target: NodeJS.WritableStream) => Promise<void> {
  return (target) => pipeline(chunks, target);
}
