import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';

const bytes = z
  .string()
  .transform((text) => text.replace(/\s/g, '').toUpperCase())
  .pipe(z.string().regex(/^([0-9A-F]{2})*$/, 'Expected pairs of hexadecimal digits'));

const exchange = z.object({
  id: z.string(),
  call: z.string(),
  kind: z.enum(['reader-error', 'sdk-defect', 'sdk-quirk', 'reply-rejected', 'refused-locally']).optional(),
  args: z.record(z.string(), z.any()).default({}),
  steps: z.array(z.object({ request: bytes, reply: bytes })),
  suggestedRequest: bytes.optional(),
  result: z.any().default(null),
  resultCode: z.number().optional(),
  events: z.array(z.any()).default([]),
  stop: z.object({ call: z.string() }).optional(),
});
export type Exchange = z.infer<typeof exchange>;

const recording = z.object({ version: z.literal(1).optional(), exchanges: z.array(exchange).min(1) });

/** The format is described in docs/driver.md. Keys that it does not know are passed over. */
export function readRecording(path: string): Exchange[] {
  try {
    const content = readFileSync(path);
    const encoding = content[0] === 0xff ? 'utf-16le' : content[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return recording.parse(JSON.parse(new TextDecoder(encoding).decode(content))).exchanges;
  } catch (cause) {
    const reason = cause instanceof z.ZodError ? z.prettifyError(cause) : (cause as Error).message;
    throw new Error(`${path} is not a recording of version 1: ${reason}`, { cause });
  }
}

export function ownRecordings(): Exchange[] {
  return ['exchanges', 'manual-examples'].flatMap((name) =>
    readRecording(fileURLToPath(new URL(`recordings/${name}.json`, import.meta.url))),
  );
}
