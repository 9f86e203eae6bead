// `node build/package.mjs [--installers] [--allow-test-package]`: packages for this system, into release/.
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { prepareCheckout } from './checkout.mjs';
import { findElectron } from './launcher/electron-runtime.mjs';
import { FALLBACK_VERSION } from './launcher/fallback-electron.mjs';
import { LaunchError, projectRoot, runMain, runStep, say } from './launcher/process.mjs';
import { manifest } from './manifest.mjs';

const FLAGS = ['--installers', '--allow-test-package'];
const RELEASE = join(projectRoot, 'release');
const TEST_PACKAGE_NOTE = `This is a test package. Do not hand it to anyone.

It runs on Electron ${FALLBACK_VERSION}, an old runtime without security updates, taken from a third party's package.
Build a real one with "npm run release" on a machine that can download Electron.
`;

/**
 * An unpacked Linux runtime is used as it is; elsewhere electron-builder fetches the official one.
 * @param {import('./launcher/electron-runtime.mjs').Runtime} runtime
 */
function runtimeSettings({ executable, isFallback }) {
  if (process.platform !== 'linux') return {};
  const electronDist = dirname(executable);
  const electronVersion = isFallback
    ? FALLBACK_VERSION
    : readFileSync(join(electronDist, 'version'), 'utf8').trim().replace(/^v/, '');
  return { electronDist, electronVersion };
}

/**
 * The system's tar does this, since electron-builder would download an archiver for it.
 * @param {boolean} isTestPackage
 */
function archiveForLinux(isTestPackage) {
  const name = `${manifest.name}-${manifest.version}-linux-${process.arch}${isTestPackage ? '-TEST-ONLY' : ''}`;
  const unpacked = process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`;
  renameSync(join(RELEASE, unpacked), join(RELEASE, name));
  if (isTestPackage) writeFileSync(join(RELEASE, name, 'TEST-ONLY.txt'), TEST_PACKAGE_NOTE);
  const compress = `--use-compress-program=gzip -${isTestPackage ? 1 : 9}`;
  if (!runStep('tar', [compress, '--owner=0', '--group=0', '-cf', `${name}.tar.gz`, name], { cwd: RELEASE }))
    throw new LaunchError('The archive could not be written. Check that the disk has 500 MB free.');
  say(`Built release/${name}.tar.gz`);
}

await runMain(async () => {
  const flags = process.argv.slice(2);
  if (flags.some((flag) => !FLAGS.includes(flag)))
    throw new LaunchError(`The flags are: ${FLAGS.join(', ')}.`);
  await prepareCheckout();
  const runtime = findElectron();
  const wantsInstallers = flags.includes('--installers');
  if (runtime.isFallback && (wantsInstallers || !flags.includes('--allow-test-package'))) {
    throw new LaunchError(
      'A release needs the official Electron. Install it with "npx install-electron", or build a test package with "npm run package".',
    );
  }

  rmSync(RELEASE, { recursive: true, force: true });
  const { build } = await import('electron-builder');
  const { configuration } = await import('./package/configuration.mjs');
  const config = configuration(runtimeSettings(runtime));
  await build({ projectDir: projectRoot, config, dir: !wantsInstallers, publish: 'never' });
  if (process.platform === 'linux') archiveForLinux(runtime.isFallback);
  if (runtime.isFallback) say(TEST_PACKAGE_NOTE);
  return 0;
});
