const cleanUps = [];

/** Registers something to undo: when the running test is done or, outside a test, when its file is. */
export function later(cleanUp) {
  cleanUps.push(cleanUp);
}

export function countCleanUps() {
  return cleanUps.length;
}

export async function runCleanUps({ keep }) {
  while (cleanUps.length > keep) await cleanUps.pop()();
}
