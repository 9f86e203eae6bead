import { afterEach, beforeEach, vi } from 'vitest';

/** Gives every test of the file or block fake timers and a fixed date. */
export function withFakeTime() {
  beforeEach(() => void vi.useFakeTimers({ now: Date.UTC(2024, 4, 6, 12) }));
  afterEach(() => void vi.useRealTimers());
}

export const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

/** Runs fake time until the promise settles. One that never would fails instead of hanging. */
export async function inTime<T>(promise: Promise<T>, limitMs = 60_000): Promise<T> {
  let isSettled = false;
  const settle = () => (isSettled = true);
  promise.then(settle, settle);
  const endMs = Date.now() + limitMs;
  await pass(0);
  while (!isSettled && vi.getTimerCount() > 0 && Date.now() < endMs) {
    await vi.advanceTimersToNextTimerAsync();
    // Of two timers that are due together, the second fires with no time left for what it sets off.
    if (vi.getTimerCount() === 0) await pass(0);
  }
  if (!isSettled) throw new Error('It is still waiting, and nothing more will come.');
  return promise;
}
