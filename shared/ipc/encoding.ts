export const ENCODING_CALLS = {};

export type EncodingEvents = Record<never, never>;
