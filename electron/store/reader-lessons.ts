import { NO_LESSONS, type Lessons } from '../../shared/setup/capabilities';
import type { Store } from './store';

export function loadLessons(store: Store, readerKey: string, firmware: string): Lessons {
  const row = store.get<{ lessons: string }>(
    'SELECT lessons FROM reader_lessons WHERE reader_key = ? AND firmware = ?',
    readerKey,
    firmware,
  );
  return row ? (JSON.parse(row.lessons) as Lessons) : NO_LESSONS;
}

export function saveLessons(store: Store, readerKey: string, firmware: string, lessons: Lessons): void {
  store.run('REPLACE INTO reader_lessons VALUES (?, ?, ?)', readerKey, firmware, JSON.stringify(lessons));
}
