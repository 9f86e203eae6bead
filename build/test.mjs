// `node build/test.mjs [SUITE [ARGS…]]`: one suite with its runner's own arguments, or all of them.
import { prepareCheckout } from './checkout.mjs';
import { findElectron } from './launcher/electron-runtime.mjs';
import { LaunchError, projectRoot, runMain, runProgram } from './launcher/process.mjs';
import { ensureSystemPackages, TEST_NEEDS } from './launcher/system-packages.mjs';

/**
 * @param {string} project
 * @param {string[]} args
 */
function vitest(project, args) {
  const command = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '-c',
    'test/vitest.config.mts',
    '--project',
    project,
  ];
  return runProgram(process.execPath, [...command, ...args], { cwd: projectRoot });
}

/** @param {string[]} args */
function playwright(args) {
  const command = [
    'node_modules/@playwright/test/cli.js',
    'test',
    '-c',
    'test/playwright.config.ts',
    ...args,
  ];
  const env = {
    ...process.env,
    READPOINT_ELECTRON: findElectron().executable,
    ELECTRON_RUN_AS_NODE: undefined,
  };
  if (process.platform !== 'linux') return runProgram(process.execPath, command, { cwd: projectRoot, env });
  // A display of its own, so that the developer's mouse and focus cannot disturb a test.
  const xvfb = ['-a', '-s', '-screen 0 1920x1200x24', process.execPath, ...command];
  return runProgram('xvfb-run', xvfb, { cwd: projectRoot, env });
}

/** @type {Record<string, (args: string[]) => Promise<number>>} */
const SUITES = {
  unit: (args) => vitest('unit', args),
  conformance: (args) => vitest('conformance', args),
  e2e: playwright,
};

await runMain(async () => {
  const [chosen, ...args] = process.argv.slice(2);
  if (chosen && !SUITES[chosen]) throw new LaunchError(`The suites are: ${Object.keys(SUITES).join(', ')}.`);
  await prepareCheckout();
  if (chosen !== 'conformance') ensureSystemPackages(TEST_NEEDS);
  for (const [name, run] of Object.entries(SUITES)) {
    const code = !chosen || chosen === name ? await run(args) : 0;
    if (code !== 0) return code;
  }
  return 0;
});
