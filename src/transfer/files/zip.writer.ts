import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Chunks } from './streams.js';

export interface NamedFile {
  name: string;
  content: string | Buffer | Chunks;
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
