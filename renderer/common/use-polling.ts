import { useEffect, useEffectEvent } from 'react';

/** Runs `poll` at once, then again each time `everyMs` has passed since it finished. A new `key` starts over. */
export function usePolling(
  poll: (isCurrent: () => boolean) => Promise<unknown>,
  everyMs: number,
  key?: string,
): void {
  const latestPoll = useEffectEvent(poll);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isCurrent = true;
    const again = (): void => {
      if (isCurrent) timer = setTimeout(round, everyMs);
    };
    const round = (): void => void latestPoll(() => isCurrent).then(again, again);
    round();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [everyMs, key]);
}
