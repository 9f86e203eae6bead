// Fake time for a long campaign. The test runner's own spends most of the run on its bookkeeping.
const real = { setTimeout, clearTimeout, setInterval, clearInterval, setImmediate, clearImmediate };
const realNow = Date.now;

export function startClock() {
  let nowMs = Date.UTC(2024, 4, 6, 12);
  /** The next to fire is the last. */
  const timers = [];
  const add = (timer, delayMs) => {
    timer.dueMs = nowMs + Math.ceil(delayMs);
    let at = timers.length;
    while (at > 0 && timers[at - 1].dueMs <= timer.dueMs) at--;
    timers.splice(at, 0, timer);
    return timer;
  };
  const set = (run, delayMs = 0, everyMs?) => {
    const timer = { run, everyMs, unref: () => timer };
    return add(timer, delayMs);
  };
  const clear = (timer) => {
    if (timers.includes(timer)) timers.splice(timers.indexOf(timer), 1);
  };
  Object.assign(globalThis, {
    setTimeout: (run, delayMs) => set(run, delayMs),
    setInterval: (run, everyMs) => set(run, everyMs, everyMs),
    setImmediate: (run) => set(run),
    clearTimeout: clear,
    clearInterval: clear,
    clearImmediate: clear,
  });
  Date.now = () => nowMs;

  const settle = () => new Promise((resolve) => real.setImmediate(resolve));
  async function pass(durationMs) {
    const endMs = nowMs + Math.ceil(durationMs);
    for (await settle(); timers.at(-1)?.dueMs <= endMs; await settle()) {
      const timer = timers.pop();
      nowMs = timer.dueMs;
      if (timer.everyMs) add(timer, timer.everyMs);
      timer.run();
    }
    nowMs = endMs;
  }
  return {
    pass,
    async until(promise) {
      let isSettled = false;
      const settled = promise.finally(() => (isSettled = true));
      settled.catch(() => undefined);
      // oxlint-disable-next-line no-unmodified-loop-condition
      while (!isSettled) await pass(50);
      return settled;
    },
    stop() {
      Object.assign(globalThis, real);
      Date.now = realNow;
    },
  };
}
