import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import yauzl from 'yauzl';

const MAX_ENTRIES = 300_000;

/** A ZIP file. yauzl holds each entry to the size that it states, and refuses names that lead outside. */
export class Archive {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    readonly entries: yauzl.Entry[],
  ) {}

  static async open(path: string): Promise<Archive> {
    const zip = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(path, {
      autoClose: false,
      lazyEntries: true,
    });
    const entries: yauzl.Entry[] = [];
    try {
      if (zip.entryCount > MAX_ENTRIES) throw new Error(`it holds more than ${MAX_ENTRIES} files`);
      zip.on('entry', (entry: yauzl.Entry) => {
        entries.push(entry);
        zip.readEntry();
      });
      zip.readEntry();
      await once(zip, 'end');
      return new Archive(zip, entries);
    } catch (error) {
      zip.close();
      throw error;
    }
  }

  read(entry: yauzl.Entry): Promise<Readable> {
    return promisify<yauzl.Entry, Readable>(this.zip.openReadStream.bind(this.zip))(entry);
  }

  close(): void {
    this.zip.close();
  }
}
