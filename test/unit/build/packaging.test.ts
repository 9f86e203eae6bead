import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkNativeBinaries } from '../../../build/package/native-binaries.mjs';
import { PROJECT_ROOT } from '../../support/processes';
import { scratchFolder } from '../files/scratch';

const MODULES = ['@serialport/bindings-cpp', '@photostructure/sqlite'];

/** The real binaries of both native modules whose folders match. */
function modulesWith(folders: RegExp, modules = MODULES) {
  const folder = scratchFolder();
  for (const name of modules) {
    const prebuilds = join(PROJECT_ROOT, 'node_modules', name, 'prebuilds');
    for (const target of readdirSync(prebuilds).filter((other) => folders.test(other)))
      cpSync(join(prebuilds, target), join(folder, name, target), { recursive: true });
  }
  return folder;
}

test.each([
  ['linux', 'x64'],
  ['win32', 'x64'],
  ['win32', 'arm64'],
  ['darwin', 'x64'],
  ['darwin', 'arm64'],
])('the binaries for %s on %s pass', (platform, arch) => {
  const folder = modulesWith(new RegExp(`^${platform}-.*${arch}`));
  expect(() => checkNativeBinaries(folder, platform, arch)).not.toThrow();
});

test.each([
  ["another system's binaries", /^linux-x64/, MODULES, 'no win32-x64 binary of @serialport'],
  ["another processor's", /^win32-arm64/, MODULES, 'no win32-x64 binary of @serialport'],
  ['a module missing', /^win32-x64/, [MODULES[0]], 'no win32-x64 binary of @photostructure'],
  ['a stray binary', /^(win32|linux)-x64/, MODULES, 'a binary for another system'],
])('a Windows package with %s is refused', (_, folders, modules, message) => {
  expect(() => checkNativeBinaries(modulesWith(folders, modules), 'win32', 'x64')).toThrow(message);
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(PROJECT_ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
