// `node build/bench.mjs [NAME [ARGS…]]`: one script of test/bench with its own arguments, or all of them.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { prepareCheckout } from './checkout.mjs';
import { LaunchError, projectRoot, runMain } from './launcher/process.mjs';
import { ensureSystemPackages, TEST_NEEDS } from './launcher/system-packages.mjs';
import { runWithDisplay } from './window-runner.mjs';

const SUFFIX = '.bench.ts';

/**
 * @param {string} name
 * @param {string[]} args
 */
async function runBenchmark(name, args) {
  // Two folders below the project, like its source, so that paths from `__dirname` hold.
  const outfile = join(projectRoot, 'test-results/bench', `${name}.cjs`);
  const { build } = await import('esbuild');
  await build({
    entryPoints: [join(projectRoot, 'test/bench', name + SUFFIX)],
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
    supported: { 'dynamic-import': false },
  });
  console.log(`\n## ${name}`);
  return runWithDisplay(['--expose-gc', outfile, ...args]);
}

await runMain(async () => {
  const [chosen, ...args] = process.argv.slice(2);
  const names = readdirSync(join(projectRoot, 'test/bench')).flatMap((file) =>
    file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : [],
  );
  if (chosen && !names.includes(chosen)) throw new LaunchError(`The benchmarks are: ${names.join(', ')}.`);
  await prepareCheckout();
  ensureSystemPackages(TEST_NEEDS);
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
  let exitCode = 0;
  for (const name of chosen ? [chosen] : names) exitCode = (await runBenchmark(name, args)) || exitCode;
  return exitCode;
});
