import { useEffect, useEffectEvent, useState } from 'react';
import { toProblem, type Problem } from '../../shared/problem';
import { listen } from '../common/ipc';

/** Asks again whenever `key` or any run changes. The last answer stays until the next has come. */
export function useStored<Value>(
  ask: () => Promise<Value>,
  key: string,
): { value?: Value; problem?: Problem } {
  const [answer, setAnswer] = useState<{ value?: Value; problem?: Problem }>({});
  const latestAsk = useEffectEvent(ask);
  useEffect(() => {
    let asked = 0;
    const refresh = (): void => {
      const turn = ++asked;
      void latestAsk()
        .then(
          (value) => ({ value }),
          (error: unknown) => ({ problem: toProblem(error) }),
        )
        .then((latest) => turn === asked && setAnswer(latest));
    };
    refresh();
    const stopListening = listen('history.runsChanged', refresh);
    return () => {
      asked++;
      stopListening();
    };
  }, [key]);
  return answer;
}
