import type { Response } from 'express';
import { DateTime } from 'luxon';

/** Streams a file whose name has today's date in it. */
export async function download(
  response: Response,
  name: string,
  extension: string,
  write: (target: NodeJS.WritableStream) => Promise<void>,
): Promise<void> {
  const today = DateTime.now().setZone(response.req.visit.site.timeZone).toISODate();
  response.attachment(`${name}-${today}.${extension}`);
  try {
    await write(response);
  } catch (error) {
    // Someone who cancels a download is no fault.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
}
