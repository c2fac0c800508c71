import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill()));
process.on('SIGINT', () => process.exit(130));

export function start(program, words, options = {}) {
  const child = spawn(program, words, { stdio: ['ignore', 'ignore', 'inherit'], ...options });
  running.add(child);
  const ended = once(child, 'exit').then(([status]) => {
    running.delete(child);
    return status;
  });
  function stop(signal) {
    child.kill(signal);
    return ended;
  }
  return Object.assign(child, { ended, stop });
}

export function stopAll() {
  return Promise.all([...running].map((child) => child.stop()));
}

export function run(program, words, options = {}) {
  return execFileSync(program, words, {
    encoding: 'utf8',
    stdio: ['pipe', 'pipe', 'inherit'],
    maxBuffer: 1e9,
    ...options,
  });
}

export async function until(ask, patienceMs = 120_000, pauseMs = 10) {
  for (const deadline = Date.now() + patienceMs; Date.now() < deadline; await sleep(pauseMs)) {
    const answer = await Promise.resolve()
      .then(ask)
      .catch(() => undefined);
    if (answer) return answer;
  }
  throw new Error(`It never came true: ${ask}`);
}

/** Starts a server, and times it until its home page is there. */
export async function timedStart(url, launch) {
  const began = performance.now();
  const processes = [launch()].flat();
  await until(async () => {
    const response = await fetch(url);
    return (await response.text()) && response.ok;
  });
  return {
    url,
    processes,
    startSeconds: (performance.now() - began) / 1000,
    stop: () => Promise.all(processes.map((child) => child.stop())),
  };
}

/** The proportional set size of processes and all that they started, in MiB. */
export function memoryOf(...pids) {
  return pids.reduce((sum, pid) => {
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return (
      sum +
      /^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1] / 1024 +
      memoryOf(...children)
    );
  }, 0);
}

export const median = (numbers) => numbers.toSorted((one, other) => one - other)[numbers.length >> 1];
