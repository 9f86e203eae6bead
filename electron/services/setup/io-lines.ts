import { ProblemError } from '../../../shared/problem';
import type { Lines } from '../../../shared/setup/state';
import type { Reader } from '../../driver/reader';
import { repeatIfRefused } from '../../driver/refusals';

export async function readLines({ system }: Reader): Promise<Lines> {
  return {
    outputs: await repeatIfRefused(() => system.getIoDirection()),
    levels: await repeatIfRefused(() => system.getIo()),
  };
}

/** Leaves the other outputs as they are, and returns the lines as read back. */
export async function setOutput(reader: Reader, line: number, isHigh: boolean): Promise<Lines> {
  const { outputs, levels } = await readLines(reader);
  const bit = 1 << line;
  if (!(outputs & bit)) {
    throw new ProblemError({
      code: 'not-an-output',
      message: `Line ${line} is an input.`,
      nextStep: 'Make it an output and apply first.',
    });
  }
  await reader.system.setIo(((isHigh ? levels | bit : levels & ~bit) & outputs) >>> 0);
  return readLines(reader);
}
