// A package with another system's native module starts, and fails only when a port or the database is opened.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LaunchError } from '../launcher/process.mjs';

const NATIVE_MODULES = ['@serialport/bindings-cpp', '@photostructure/sqlite'];

/** @type {Record<string, Record<number, string>>} The processor codes of ELF, PE and Mach-O. */
const PROCESSORS = {
  linux: { 0x3e: 'x64', 0xb7: 'arm64' },
  win32: { 0x8664: 'x64', 0xaa64: 'arm64' },
  darwin: { 0x1000007: 'x64', 0x100000c: 'arm64' },
};

/**
 * @param {Buffer} bytes
 * @returns {string[]} where it runs, such as `linux-x64`, by its header
 */
export function targetsOf(bytes) {
  /** @type {(platform: string, code: number) => string} */
  const target = (platform, code) => `${platform}-${PROCESSORS[platform]?.[code] ?? 'other'}`;
  const magic = bytes.toString('hex', 0, 4);
  if (magic === '7f454c46') return [target('linux', bytes.readUInt16LE(18))];
  if (magic.startsWith('4d5a')) return [target('win32', bytes.readUInt16LE(bytes.readUInt32LE(0x3c) + 4))];
  if (magic === 'cffaedfe') return [target('darwin', bytes.readUInt32LE(4))];
  if (magic !== 'cafebabe') return [];
  return Array.from({ length: bytes.readUInt32BE(4) }, (_, slice) =>
    target('darwin', bytes.readUInt32BE(8 + slice * 20)),
  );
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function binariesIn(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.node'))
    .map((path) => join(folder, path));
}

/**
 * Each native module must lie outside the archive with a binary for the target, and none for another system.
 * @param {string} modulesFolder the package's unpacked node_modules
 * @param {string} platform
 * @param {string} arch
 */
export function checkNativeBinaries(modulesFolder, platform, arch) {
  for (const name of NATIVE_MODULES) {
    const runsThere = (/** @type {string} */ path) =>
      targetsOf(readFileSync(path)).includes(`${platform}-${arch}`);
    if (!binariesIn(join(modulesFolder, name)).some(runsThere))
      throw new LaunchError(`The package has no ${platform}-${arch} binary of ${name}.`);
  }
  for (const path of binariesIn(modulesFolder)) {
    if (!targetsOf(readFileSync(path)).some((target) => target.startsWith(`${platform}-`)))
      throw new LaunchError(`The package for ${platform} holds a binary for another system: ${path}`);
  }
}
