import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { readVersionedJson, writeVersionedJson } from '../../../electron/services/files/versioned-json';
import { scratchFile } from './scratch';

const kind = {
  format: 'readpoint-sample',
  what: 'sample',
  maxBytes: 1024,
  versions: {
    1: z.object({ title: z.string() }).transform(({ title }) => ({ name: title, ports: [] })),
    2: z.object({ name: z.string(), ports: z.array(z.number()) }),
  },
};
const contents = { name: 'Tür 5 €', ports: [1] };
const text = (change) => JSON.stringify({ format: kind.format, version: 2, ...contents, ...change }, null, 2);
const read = (data) => readVersionedJson(scratchFile('a.json', data), kind);

test('writes the newest version and reads it back', async () => {
  const path = scratchFile('a.json', '');
  await writeVersionedJson(path, kind, contents);
  expect(readFileSync(path, 'utf8')).toBe(`${text()}\n`);
  expect(await readVersionedJson(path, kind)).toEqual(contents);
});

test('brings an older version up to date', async () => {
  expect(await read(text({ version: 1, title: 'Old' }))).toEqual({ name: 'Old', ports: [] });
});

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${text().replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${text()}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(text(), 'utf16le').swap16()],
])('reads %s', async (_, data) => expect(await read(data)).toEqual(contents));

test.each([
  ['file-not-json', 'is empty', ''],
  ['file-not-json', 'is not JSON', 'epc,name'],
  ['file-not-json', 'broken at line 4', text().replace('2,', '2')],
  ['file-foreign', 'is not a sample', 'null'],
  ['file-foreign', 'is not a sample', text({ format: 'other' })],
  ['file-newer', 'file version 3', text({ version: 3 })],
  ['file-damaged', '“version”', text({ version: 'constructor' })],
  ['file-damaged', '“name” is missing', text({ name: undefined })],
  ['file-damaged', '“ports › item 2” is not valid', text({ ports: [1, 'x'] })],
  ['file-damaged', 'not saved as Unicode', Buffer.from(text({ name: 'Tür' }), 'latin1')],
  ['file-too-large', '1 KB', text({ name: 'x'.repeat(1024) })],
])('%s: %s', async (code, message, data) => {
  await expect(read(data)).rejects.toMatchObject({ code, message: expect.stringContaining(message) });
});
