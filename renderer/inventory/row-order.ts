import { nameOf, statusOf } from './count/count-store';
import type { ListedTag } from './list-store';

/** A row without the value sorts last, whichever way the column runs. */
const SORT_VALUES = {
  epc: ({ row }) => row.epc,
  status: statusOf,
  identity(tag) {
    const { identity } = tag;
    const number = identity && `${identity.key ?? identity.text} ${identity.serial?.padStart(20)}`;
    return (
      nameOf(tag)
        ?.toLowerCase()
        .concat(' ', number ?? '') ?? number
    );
  },
  tid: ({ row }) => row.tid,
  pc: ({ row }) => row.pc,
  reads: ({ row }) => row.reads,
  rssi: ({ row }) => row.rssi,
  minRssi: ({ row }) => row.minRssi,
  maxRssi: ({ row }) => row.maxRssi,
  antennas: ({ row }) => row.spots.length,
  firstSeen: ({ row }) => row.index,
  lastSeen: ({ row }) => row.lastSeenMs,
} satisfies Record<string, (tag: ListedTag) => string | number | undefined>;

export type SortKey = keyof typeof SORT_VALUES;

export interface SortOrder {
  key: SortKey;
  isDescending: boolean;
}

export function changesWithReads(key: SortKey): boolean {
  return !['epc', 'status', 'identity', 'firstSeen'].includes(key);
}

export function sorted<Tag extends ListedTag>(tags: readonly Tag[], { key, isDescending }: SortOrder): Tag[] {
  const values = tags.map<string | number | undefined>(SORT_VALUES[key]);
  const places = values.flatMap((value, place) => (value === undefined ? [] : place));
  const sign = isDescending ? -1 : 1;
  places.sort((a, b) => (values[a]! < values[b]! ? -sign : values[a]! > values[b]! ? sign : 0));
  return [...places.map((place) => tags[place]!), ...tags.filter((_, place) => values[place] === undefined)];
}

/** Hex is found however it is spaced; the name and identity by any of its words. */
export function matcherOf(search: string): ((tag: ListedTag) => boolean) | undefined {
  const text = search.trim();
  if (!text) return undefined;
  const hex = text.toUpperCase().replace(/^0X|[\s:-]/g, '');
  const isHex = /^[0-9A-F]+$/.test(hex);
  const words = text.split(/\s+/).map((word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i'));
  return (tag) => {
    const { row, identity } = tag;
    if (isHex && (row.epc.includes(hex) || row.tid?.includes(hex))) return true;
    const name = nameOf(tag) ?? '';
    return words.every(
      (word) => word.test(name) || (identity && (word.test(identity.text) || word.test(identity.scheme))),
    );
  };
}
