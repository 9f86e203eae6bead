import { createRequire } from 'node:module';

/**
 * @param {string[]} args
 * @returns {Promise<number>} the exit code
 */
export function runCommandLine(args) {
  /** @type {typeof import('../../electron/cli/main')} */
  const cli = createRequire(import.meta.url)('../../dist/cli.cjs');
  return cli.run(args, async (windowArgs) => (await import('./open-window.mjs')).openWindow(windowArgs));
}
