/** Generous, since it is only ever reached by a failure. */
export const PATIENCE_MS = 90_000;
const INTERVAL_MS = 100;

/** Repeats `attempt` until it stops throwing, and gives its result. The last failure is the one reported. */
export async function eventually<T>(attempt: () => T | PromiseLike<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
  }
}
