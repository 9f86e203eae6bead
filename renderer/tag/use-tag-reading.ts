import { useEffect, useState } from 'react';
import { useTag, work } from './tag-store';

/** Something more to read from the open tag: read when shown, and again whenever the tag is. `read` must be stable. */
export function useTagReading<T>(label: string, read: () => Promise<T>): T | undefined {
  const [value, setValue] = useState<T>();
  const readAtMs = useTag(({ open }) => open.readAtMs);
  useEffect(() => {
    let isCurrent = true;
    const reading = async (): Promise<void> => {
      try {
        if (isCurrent) setValue(await read());
      } catch (error) {
        setValue(undefined);
        throw error;
      }
    };
    work(label, reading, { isQuiet: true });
    return () => {
      isCurrent = false;
    };
  }, [label, read, readAtMs]);
  return value;
}
