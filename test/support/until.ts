import { setTimeout as sleep } from 'node:timers/promises';

/** Asks until the answer is truthy, and gives it. */
export async function until(ask, patienceMs = 40_000) {
  const start = performance.now();
  for (;;) {
    const answer = await ask();
    if (answer) return answer;
    if (performance.now() - start > patienceMs) throw new Error(`It never came true: ${ask}`);
    await sleep(25);
  }
}
