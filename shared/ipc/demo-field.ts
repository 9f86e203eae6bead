export const DEMO_FIELD_CALLS = {};

export type DemoFieldEvents = Record<never, never>;
