import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findElectron } from './electron-runtime.mjs';
import { isRoot, LaunchError, projectRoot, runProgram } from './process.mjs';
import { ensureSystemPackages, WINDOW_NEEDS } from './system-packages.mjs';

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** @param {string} name */
function kernelSetting(name) {
  try {
    return readFileSync(`/proc/sys/${name}`, 'utf8').trim();
  } catch {
    return undefined;
  }
}

/**
 * Chromium's sandbox needs user namespaces or a set-uid helper, and aborts when it has neither.
 * @param {string} executable
 */
function checkSandbox(executable) {
  const restricted =
    kernelSetting('kernel/apparmor_restrict_unprivileged_userns') === '1' ||
    kernelSetting('kernel/unprivileged_userns_clone') === '0' ||
    kernelSetting('user/max_user_namespaces') === '0';
  const helper = join(dirname(executable), 'chrome-sandbox');
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (!restricted || !stats || (stats.uid === 0 && stats.mode & 0o4000)) return;
  throw new LaunchError(
    `This system restricts user namespaces, which the window's sandbox needs. Allow its helper once, then start again:\n  sudo chown root "${helper}" && sudo chmod 4755 "${helper}"`,
  );
}

/**
 * On Windows, Electron quits without a word if anything follows an argument that looks like a URL, as an address does.
 * @param {string[]} args
 */
function joinAddress(args) {
  const at = args.indexOf('--reader');
  return at < 0 ? args : [...args.slice(0, at), `--reader=${args[at + 1]}`, ...args.slice(at + 2)];
}

/**
 * @param {string[]} args
 * @returns {Promise<number>} the exit code, once the window has closed
 */
export function openWindow(args) {
  if (!hasDisplay()) {
    throw new LaunchError(
      'There is no display to open the window on. Start it from a desktop, or see "readpoint --help" for what works in a terminal.',
    );
  }
  ensureSystemPackages(WINDOW_NEEDS);
  const { executable } = findElectron();
  if (!isRoot && !args.includes('--no-sandbox')) checkSandbox(executable);
  // Editors built on Electron set this in their terminals, and it would turn ours into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  return runProgram(executable, [projectRoot, ...(isRoot ? ['--no-sandbox'] : []), ...joinAddress(args)], {
    env,
  });
}
