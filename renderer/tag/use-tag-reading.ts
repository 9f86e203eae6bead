import { useEffect, useState } from 'react';
import { toProblem, type Problem } from '../../shared/problem';
import { useTag, work } from './tag-store';

/** Something more to read from the open tag: read when shown, and again whenever the tag is. `read` must be stable. */
export function useTagReading<T>(label: string, read: () => Promise<T>): { value?: T; problem?: Problem } {
  const [result, setResult] = useState<{ value?: T; problem?: Problem }>({});
  const readAtMs = useTag(({ open }) => open.readAtMs);
  useEffect(() => {
    let isCurrent = true;
    const reading = async (): Promise<void> => {
      try {
        if (isCurrent) setResult({ value: await read() });
      } catch (error) {
        setResult({ problem: toProblem(error) });
      }
    };
    work(label, reading, { isQuiet: true });
    return () => {
      isCurrent = false;
    };
  }, [label, read, readAtMs]);
  return result;
}
