import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { fileProblem, writeFileAtomic } from '../../../electron/services/files/atomic-write';
import { scratchFile, scratchFolder } from './scratch';

const systemError = (code) => Object.assign(new Error(`${code}: from the system`), { code });

test('replaces a file and leaves nothing else behind', async () => {
  const path = scratchFile('a.txt', 'old');
  await writeFileAtomic(path, ['né', Uint8Array.of(0x77)]);
  expect(readFileSync(path, 'utf8')).toBe('néw');
  expect(readdirSync(dirname(path))).toEqual(['a.txt']);
});

test('a failure half-way keeps the old contents', async () => {
  const path = scratchFile('a.txt', 'old');
  function* failing() {
    yield 'half';
    throw systemError('ENOSPC');
  }
  await expect(writeFileAtomic(path, failing())).rejects.toMatchObject({
    code: 'disk-full',
    message: 'Could not save a.txt: the disk is full.',
  });
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(dirname(path))).toEqual(['a.txt']);
});

test('names a missing folder, and a folder given as the file', async () => {
  const folder = scratchFolder();
  await expect(writeFileAtomic(join(folder, 'no/a.txt'), '')).rejects.toMatchObject({ code: 'file-missing' });
  await expect(writeFileAtomic(folder, '')).rejects.toMatchObject({ code: 'not-a-file' });
});

test.skipIf(process.platform === 'win32')(
  'writes through a link and keeps a private file private',
  async () => {
    const path = join(scratchFolder(), 'secret');
    await writeFileAtomic(path, 'one', { mode: 0o600 });
    symlinkSync(path, `${path}.link`);
    await writeFileAtomic(`${path}.link`, 'two');
    expect(readFileSync(path, 'utf8')).toBe('two');
    expect(statSync(path).mode & 0o777).toBe(0o600);
  },
);

test.each([
  ['EROFS', 'disk-read-only'],
  ['EACCES', 'file-denied'],
  ['EBUSY', 'file-busy'],
  ['EIO', 'file-failed'],
])('%s becomes %s and keeps the system message', (system, code) => {
  expect(fileProblem(systemError(system), 'save a')).toMatchObject({
    code,
    details: `${system}: from the system`,
  });
});
