import { findElectron } from './launcher/electron-runtime.mjs';
import { projectRoot, runProgram } from './launcher/process.mjs';

/**
 * Runs a Node script that opens windows, with `READPOINT_ELECTRON` set to the runtime.
 * @param {string[]} args
 * @returns {Promise<number>} its exit code
 */
export function runWithDisplay(args) {
  const env = {
    ...process.env,
    READPOINT_ELECTRON: findElectron().executable,
    ELECTRON_RUN_AS_NODE: undefined,
  };
  if (process.platform !== 'linux') return runProgram(process.execPath, args, { cwd: projectRoot, env });
  // A display of its own, so that the developer's mouse and focus cannot disturb it.
  const xvfb = ['-a', '-s', '-screen 0 1920x1200x24', process.execPath, ...args];
  return runProgram('xvfb-run', xvfb, { cwd: projectRoot, env });
}
