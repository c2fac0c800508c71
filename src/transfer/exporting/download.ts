import type { Response } from 'express';
import { isoDate } from '../../i18n/index.js';

/** Streams a file whose name has today's date in it. */
export async function download(
  response: Response,
  name: string,
  extension: string,
  write: (target: NodeJS.WritableStream) => Promise<void>,
): Promise<void> {
  response.attachment(`${name}-${isoDate(Date.now()).slice(0, 10)}.${extension}`);
  try {
    await write(response);
  } catch (error) {
    // Someone who cancels a download is no fault.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
}
