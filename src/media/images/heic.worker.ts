import { readFile } from 'node:fs/promises';
import decode from 'heic-decode';
import { serveTasks } from '../../platform/config/index.js';

export interface Pixels {
  width: number;
  height: number;
  /** Red, green, blue and alpha. Absent for an image that has too many. */
  bytes?: ArrayBuffer;
}

const tasks = {
  async decode({ path, maxPixels }: { path: string; maxPixels: number }): Promise<Pixels> {
    const images = (await decode.all({ buffer: await readFile(path) })) as (Pixels &
      Awaited<ReturnType<typeof decode.all>>[0])[];
    const { width, height } = images[0]!;
    if (width * height > maxPixels) return { width, height };
    return { width, height, bytes: (await images[0]!.decode()).data.buffer as ArrayBuffer };
  },
};

serveTasks(tasks);

export type HeicTasks = typeof tasks;
