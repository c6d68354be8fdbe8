import { setTimeout as sleep } from 'node:timers/promises';

/** Tries until the attempt neither throws nor gives something falsy. */
export async function until<T>(attempt: () => T | PromiseLike<T>, timeout = 30_000) {
  for (const deadline = Date.now() + timeout; ; await sleep(25)) {
    try {
      const result = await attempt();
      if (result) return result;
      if (Date.now() > deadline) throw new Error(`Never came true: ${attempt}`);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
