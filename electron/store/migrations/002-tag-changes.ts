export const TAG_CHANGES = ``;
