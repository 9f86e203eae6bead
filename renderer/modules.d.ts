declare module '*.css';

declare module '*.svg' {
  const url: string;
  export default url;
}

/** The files of docs/, by their path within it: the pages' text and the pictures' addresses. */
declare module 'manual:files' {
  export const texts: Record<string, string>;
  export const images: Record<string, string>;
}
