/** How long claimed work stays with its instance. After that another one takes it over. */
const LEASE_MS = 10_000;

export function endOfLease(): number {
  return Date.now() + LEASE_MS;
}

/** Keeps a claim for as long as `work` takes. A renewal that fails is made up for by the next. */
export async function renewing<Result>(
  renew: () => Promise<unknown>,
  work: () => Promise<Result>,
): Promise<Result> {
  const timer = setInterval(() => void renew().catch(() => {}), LEASE_MS / 4);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
