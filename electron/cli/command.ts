import { InvalidArgumentError, type Command } from 'commander';

/** Adds one command to the program. Its action reports through `exitWith`, and imports what it needs only when run. */
export type CommandDefinition = (program: Command, exitWith: (code: number) => void) => void;

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** Calls back on Ctrl+C or a request to end, until the returned function is called. A second one ends the process. */
export function onInterrupt(listener: () => void): () => void {
  const stopListening = (): void => void process.off('SIGINT', interrupted).off('SIGTERM', interrupted);
  const interrupted = (): void => {
    stopListening();
    listener();
  };
  process.on('SIGINT', interrupted).on('SIGTERM', interrupted);
  return stopListening;
}
