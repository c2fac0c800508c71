// Asks for a small page again and again until it is told to stop, and then reports the longest wait.
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';

const ask = async () => (await fetch(`${workerData}/robots.txt`)).text();
let [longest, isDone] = [0, false];
parentPort.once('message', () => (isDone = true));

await ask();
parentPort.postMessage('ready');
while (!isDone) {
  const began = performance.now();
  await ask();
  longest = Math.max(longest, performance.now() - began);
  await sleep(2);
}
parentPort.postMessage(longest);
