import { create } from 'zustand';
import { useList, type ListedTag } from './list-store';
import type { SortOrder } from './row-order';

interface View {
  search: string;
  order: SortOrder;
  /** In the order in which they were picked. */
  selected: ReadonlySet<ListedTag>;
}

export const useView = create<View>(() => ({
  search: '',
  order: { key: 'firstSeen', isDescending: false },
  selected: new Set(),
}));

export function select(tags: Iterable<ListedTag>): void {
  useView.setState({ selected: new Set(tags) });
}

useList.subscribe((now, before) => now.tags !== before.tags && select([]));
