import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { isRoot, LaunchError, runStep, say } from './process.mjs';

/** @typedef {Record<string, string>} Needs a Debian package, and the library or command that shows it is there */

/** @type {Needs} */
export const WINDOW_NEEDS = {
  'libgtk-3-0': 'libgtk-3.so.0',
  libgbm1: 'libgbm.so.1',
  libasound2: 'libasound.so.2',
  libnss3: 'libnss3.so',
  udev: 'udevadm',
};

/** @type {Needs} */
export const TEST_NEEDS = {
  ...WINDOW_NEEDS,
  xvfb: 'xvfb-run',
  xauth: 'xauth',
  socat: 'socat',
  'poppler-utils': 'pdftotext',
};

/** The studio opens without these; it only cannot list serial ports. */
const OPTIONAL = new Set(['udev']);

/** @param {string} command */
function isOnPath(command) {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, command)));
}

/**
 * Recent Debian and Ubuntu releases renamed some libraries with a `t64` ending.
 * @param {string} name
 */
function localName(name) {
  return name.startsWith('lib') && runStep('apt-cache', ['show', `${name}t64`], { stdio: 'ignore' })
    ? `${name}t64`
    : name;
}

/**
 * Installs what is missing when running as root; otherwise prints the command that does.
 * @param {Needs} needs
 */
export function ensureSystemPackages(needs) {
  if (process.platform !== 'linux' || !isOnPath('apt-get')) return;
  const libraries = spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }).stdout ?? '';
  const missing = Object.entries(needs)
    .filter(([, sign]) => !(sign.includes('.so') ? libraries.includes(sign) : isOnPath(sign)))
    .map(([name]) => name);
  if (missing.length === 0) return;

  if (isRoot) {
    say(`Installing system packages: ${missing.join(' ')}`);
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    runStep('apt-get', ['update', '-qq'], { env });
    const install = ['install', '-y', '-qq', '--no-install-recommends', ...missing.map(localName)];
    if (runStep('apt-get', install, { env, stdio: ['ignore', 'ignore', 2] })) return;
  }
  const advice = `Some system packages are missing. Install them with:\n  sudo apt-get install ${missing.map(localName).join(' ')}`;
  if (!missing.every((name) => OPTIONAL.has(name))) throw new LaunchError(advice);
  say(advice);
}
