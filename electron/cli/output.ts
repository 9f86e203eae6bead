import type { Problem } from '../../shared/problem';
import { printable } from '../../shared/text';

export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

export function print(lines: string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

export function printJson(values: unknown[]): void {
  print(values.map((value) => JSON.stringify(value)));
}

/** Aligned columns. Those that hold numbers are set to the right. */
export function printTable(heading: string[], rows: (string | number)[][]): void {
  const cells = [heading, ...rows].map((row) => row.map((cell) => printable(String(cell))));
  const widths = heading.map((_, column) =>
    cells.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  const isNumeric = heading.map((_, column) => rows.some((row) => typeof row[column] === 'number'));
  const align = (cell: string, column: number): string =>
    isNumeric[column] ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!);
  print(cells.map((row) => row.map(align).join('  ').trimEnd()));
}

/** Remarks go to standard error, which keeps standard output fit for programs. */
export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function sayProblem({ message, nextStep, details }: Problem): void {
  say(`${message} ${nextStep}`);
  if (details) say(`Details: ${details}`);
}
