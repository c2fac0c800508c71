import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';

export type Chunks = AsyncIterable<string | Buffer>;

export interface NamedFile {
  name: string;
  content: string | Buffer | Chunks;
}

export async function* jsonArray<Item>(
  batches: AsyncIterable<Item[]>,
  convert: (items: Item[]) => object[],
): AsyncGenerator<string> {
  let separator = '\n';
  yield '[';
  for await (const items of batches) {
    if (items.length === 0) continue;
    yield (
      separator +
      convert(items)
        .map((record) => JSON.stringify(record))
        .join(',\n')
    );
    separator = ',\n';
  }
  yield '\n]\n';
}

export async function* zipOf(files: AsyncIterable<NamedFile> | NamedFile[]): AsyncGenerator<Buffer> {
  const zip = new (await import('yazl')).default.ZipFile();
  const output = zip.outputStream as Readable;
  async function fill(): Promise<void> {
    for await (const { name, content } of files) {
      const stream = Readable.from(content, { objectMode: false });
      zip.addReadStream(stream, name);
      // One file at a time, at the pace of whoever reads the archive.
      await finished(stream);
    }
    zip.end();
  }
  fill().catch((error: Error) => output.destroy(error));
  yield* output as AsyncIterable<Buffer>;
}

/** The file appears whole or not at all, and is readable only by its owner. */
export async function writeWhole(
  path: string,
  write: (file: NodeJS.WritableStream) => Promise<void>,
): Promise<void> {
  const partial = `${path}.${randomUUID().slice(0, 8)}.part`;
  try {
    await write(createWriteStream(partial, { mode: 0o600, flush: true }));
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

export function pour(chunks: Chunks): (target: NodeJS.WritableStream) => Promise<void> {
  return (target) => pipeline(chunks, target);
}
