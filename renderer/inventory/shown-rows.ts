import { create } from 'zustand';
import { useList, type ListedTag } from './list-store';
import { matcherOf, sorted } from './row-order';
import { useView } from './view-store';

/** Rows that changed places ten times a second could be neither read nor clicked. */
const REORDER_EVERY_MS = 1000;

/** The rows of the table, searched and sorted. */
export const useShownRows = create<{ rows: readonly ListedTag[] }>(() => ({ rows: [] }));

let consideredCount = 0;
let arrangedAtMs = 0;

function matching(tags: readonly ListedTag[]): readonly ListedTag[] {
  const matches = matcherOf(useView.getState().search);
  return matches ? tags.filter(matches) : tags;
}

function arrange(): void {
  const { tags } = useList.getState();
  consideredCount = tags.length;
  arrangedAtMs = performance.now();
  useShownRows.setState({ rows: sorted(matching(tags), useView.getState().order) });
}

/** New tags show at once, at the end where they most likely belong, until the next reordering. */
function appendNew(): void {
  const { tags } = useList.getState();
  const fresh = matching(tags.slice(consideredCount));
  consideredCount = tags.length;
  if (fresh.length === 0) return;
  const { key, isDescending } = useView.getState().order;
  const goFirst = isDescending && (key === 'firstSeen' || key === 'lastSeen');
  useShownRows.setState(({ rows }) => ({
    rows: goFirst ? [...fresh].reverse().concat(rows) : rows.concat(fresh),
  }));
}

useList.subscribe(({ tags, summary }, before) => {
  const { search, order } = useView.getState();
  const keepsItsOrder = order.key === 'firstSeen' && !search;
  const isDue = summary.state === 'idle' || performance.now() - arrangedAtMs > REORDER_EVERY_MS;
  if (tags !== before.tags || (isDue && !keepsItsOrder)) arrange();
  else appendNew();
});

useView.subscribe((now, before) => (now.search !== before.search || now.order !== before.order) && arrange());
