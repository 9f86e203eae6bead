import { decodeEpc, parseEpc } from '../../../shared/epc';
import { ProblemError } from '../../../shared/problem';
import { printable } from '../../../shared/text';
import type { CommandDefinition } from '../command';
import { EXIT, print, printJson } from '../output';

/** A form that the scheme does not have is null. */
interface DecodedLine {
  hex: string;
  scheme: string;
  tagUri: string | null;
  pureUri: string | null;
  elementString: string | null;
  digitalLink: string | null;
}

type EpcLine = { input: string } & (DecodedLine | { error: string; code: string; nextStep: string });

function lineOf(input: string): EpcLine {
  try {
    const decoded = decodeEpc(parseEpc(input));
    const { hex, scheme, tagUri = null, pureUri = null, elementString = null, digitalLink = null } = decoded;
    return { input, hex, scheme, tagUri, pureUri, elementString, digitalLink };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { input, error: error.message, code: error.code, nextStep: error.nextStep };
  }
}

function inWords(line: EpcLine): string {
  if ('error' in line) return printable(`${line.input}  error: ${line.error} ${line.nextStep}`);
  return [line.hex, line.scheme, line.tagUri, line.pureUri, line.elementString, line.digitalLink]
    .filter(Boolean)
    .join('  ');
}

export const epcCommand: CommandDefinition = (program, exitWith) => {
  program
    .command('epc')
    .description('decode EPCs, or encode tag URIs')
    .argument('<value...>', 'hex or a tag URI; put hex with spaces in quotes')
    .option('--json', 'one JSON object a line')
    .action((values: string[], { json }: { json?: boolean }) => {
      const lines = values.map(lineOf);
      if (json) printJson(lines);
      else print(lines.map(inWords));
      exitWith(lines.some((line) => 'error' in line) ? EXIT.failed : EXIT.done);
    });
};
