export const HISTORY_CALLS = {};

export type HistoryEvents = Record<never, never>;
