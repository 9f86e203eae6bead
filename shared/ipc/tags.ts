export const TAG_CALLS = {};

export type TagEvents = Record<never, never>;
