import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { ProblemError } from '../../../shared/problem';
import { fileProblem } from './atomic-write';

export function sizeInWords(bytes: number): string {
  return bytes >= 2 ** 20 ? `${Math.round(bytes / 2 ** 20)} MB` : `${Math.ceil(bytes / 1024)} KB`;
}

/** The whole file, unless it is larger than `maxBytes`. Pipes state no size, so the bytes are counted too. */
export async function readFileUpTo(path: string, maxBytes: number, nextStep: string): Promise<Buffer> {
  const refuseAbove = (size: number): void => {
    if (size <= maxBytes) return;
    const message = `${basename(path)} is larger than the limit of ${sizeInWords(maxBytes)}.`;
    throw new ProblemError({ code: 'file-too-large', message, nextStep });
  };
  try {
    refuseAbove((await stat(path)).size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      refuseAbove((size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileProblem(error, `open ${basename(path)}`);
  }
}
