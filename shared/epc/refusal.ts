import { ProblemError } from '../problem';

export function refuse(code: string, message: string, nextStep: string): never {
  throw new ProblemError({ code, message, nextStep });
}

/** The user's text inside a message: short, on one line, and with control characters made visible. */
export function quoted(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 57)}…` : text;
  return `“${shown.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '\uFFFD')}”`;
}
