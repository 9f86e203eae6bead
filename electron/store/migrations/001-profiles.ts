export const PROFILES = ``;
