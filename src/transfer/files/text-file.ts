import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { MB } from '../../platform/config/index.js';
import type { Report } from '../importing/report.js';
import { asCause, Unreadable } from '../importing/unreadable.js';
import { checkEncoding, encodingOf } from './encoding.js';

const START_BYTES = 256 * 1024;
const MAX_WHOLE_MB = 100;

/** A file as text, whatever it is encoded in. It can be read several times. */
export class TextFile {
  private constructor(
    private readonly path: string,
    private readonly size: number,
    private readonly encoding: string,
    readonly start: string,
  ) {}

  static async open(path: string, report: Report, givenEncoding?: string): Promise<TextFile> {
    const { bytes, size } = await startOf(path);
    const encoding = givenEncoding ? checkEncoding(givenEncoding) : await encodingOf(path, bytes, report);
    return new TextFile(path, size, encoding, iconv.decode(bytes, encoding).replace(/^\uFEFF+/, ''));
  }

  async *chunks(): AsyncGenerator<string> {
    const decoder = iconv.getDecoder(this.encoding);
    let isFirst = true;
    for await (const bytes of createReadStream(this.path) as AsyncIterable<Buffer>) {
      const text = decoder.write(bytes).replaceAll('\0', '');
      yield isFirst ? text.replace(/^\uFEFF+/, '') : text;
      isFirst = false;
    }
    yield decoder.end() ?? '';
  }

  async json(): Promise<unknown> {
    if (this.size > MAX_WHOLE_MB * MB) throw new Unreadable('import.tooLarge', { megabytes: MAX_WHOLE_MB });
    let text = '';
    for await (const chunk of this.chunks()) text += chunk;
    try {
      return JSON.parse(text);
    } catch (error) {
      const { message } = error as Error;
      throw new Unreadable('import.brokenFile', {
        line: lineOfJsonError(text, message),
        cause: asCause(message),
      });
    }
  }
}

export async function startOf(path: string): Promise<{ bytes: Buffer; size: number }> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(START_BYTES) });
    return { bytes: buffer.subarray(0, bytesRead), size: (await file.stat()).size };
  } finally {
    await file.close();
  }
}

// V8 gives the position of some errors, and only the text around others.
function lineOfJsonError(text: string, message: string): number {
  const around = /^Unexpected token .*?, (?:\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message)?.[1];
  const position = around
    ? text.indexOf(around) + around.length / 2
    : Number(/position (\d+)/.exec(message)?.[1] ?? text.length);
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
