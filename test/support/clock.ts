import { jest } from '@jest/globals';

const realNow = Date.now;

/** Runs `work` with the clock of this process moved ahead. */
export async function afterTime(ms, work) {
  const clock = jest.spyOn(Date, 'now').mockImplementation(() => realNow() + ms);
  try {
    return await work();
  } finally {
    clock.mockRestore();
  }
}
