export const SETUP_CALLS = {};

export type SetupEvents = Record<never, never>;
