// `node build/test.mjs [SUITE [ARGS…]]`: one suite with its runner's own arguments, or all of them.
import { prepareCheckout } from './checkout.mjs';
import { LaunchError, projectRoot, runMain, runProgram } from './launcher/process.mjs';
import { ensureSystemPackages, TEST_NEEDS } from './launcher/system-packages.mjs';
import { runWithDisplay } from './window-runner.mjs';

/**
 * @param {string[]} projects
 * @param {string[]} args
 */
function vitest(projects, args) {
  const command = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '-c',
    'test/vitest.config.mts',
    ...projects.flatMap((project) => ['--project', project]),
  ];
  return runProgram(process.execPath, [...command, ...args], { cwd: projectRoot });
}

/**
 * @param {string} project
 * @param {string[]} args
 */
function playwright(project, args) {
  const command = ['node_modules/@playwright/test/cli.js', 'test', '-c', 'test/playwright.config.ts'];
  return runWithDisplay([...command, `--project=${project}`, ...args]);
}

/** @type {Record<string, (args: string[]) => Promise<number>>} */
const SUITES = {
  unit: (args) => vitest(['unit', 'strict'], args),
  conformance: (args) => vitest(['conformance'], args),
  e2e: (args) => playwright('e2e', args),
  package: (args) => playwright('package', args),
  screenshots: (args) => playwright('screenshots', args),
};

/** These run only when asked for: one builds and installs packages, the other rewrites the manual's pictures. */
const ON_REQUEST = ['package', 'screenshots'];

await runMain(async () => {
  const [chosen, ...args] = process.argv.slice(2);
  if (chosen && !SUITES[chosen]) throw new LaunchError(`The suites are: ${Object.keys(SUITES).join(', ')}.`);
  await prepareCheckout();
  if (chosen !== 'conformance') ensureSystemPackages(TEST_NEEDS);
  for (const [name, run] of Object.entries(SUITES)) {
    const code = (chosen ? chosen === name : !ON_REQUEST.includes(name)) ? await run(args) : 0;
    if (code !== 0) return code;
  }
  return 0;
});
