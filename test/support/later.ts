const cleanUps = [];

/** Registers something to undo when the test file is done. */
export function later(cleanUp) {
  cleanUps.push(cleanUp);
}

export async function runCleanUps() {
  while (cleanUps.length > 0) await cleanUps.pop()();
}
