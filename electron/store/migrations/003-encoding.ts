export const ENCODING = ``;
