import { useState } from 'react';
import { toProblem, type Problem } from '../../shared/problem';
import { usePolling } from '../common/use-polling';

export interface Fetched<Value> {
  value?: Value;
  problem?: Problem;
  refresh: () => void;
}

/** Asked for again and again, since a command line may be at work on the same data. A new `key` asks at once. */
export function useFetched<Value>(fetch: () => Promise<Value>, everyMs: number, key = ''): Fetched<Value> {
  const [state, setState] = useState<Omit<Fetched<Value>, 'refresh'>>({});
  const [round, setRound] = useState(0);
  usePolling(
    (isCurrent) =>
      fetch().then(
        (value) => isCurrent() && setState({ value }),
        (error: unknown) => isCurrent() && setState(({ value }) => ({ value, problem: toProblem(error) })),
      ),
    everyMs,
    `${round} ${key}`,
  );
  return { ...state, refresh: () => setRound((count) => count + 1) };
}
