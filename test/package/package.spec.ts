// READPOINT_PACKAGE names the executable of a package that is already installed. Without it, one is built.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from '../e2e/fixtures';
import { createJob, describeProduct, next, verdictOf } from '../support/encode';
import { buildAndUnpack, startWindow } from '../support/packages';
import { PROJECT_ROOT, readpoint, temporaryFolder } from '../support/processes';
import { StudioWindow } from '../support/window';

const isLinux = process.platform === 'linux';
const isFallback = () => process.env.READPOINT_ELECTRON.includes('readpoint-studio/electron-25');
const workFolder = temporaryFolder();
let executable;

test.beforeAll(() => {
  test.setTimeout(600_000);
  executable = process.env.READPOINT_PACKAGE ?? buildAndUnpack(workFolder);
});
test.afterAll(() => rmSync(workFolder, { recursive: true, force: true }));

test('its fuses are set', async () => {
  const wire = await getCurrentFuseWire(executable);
  const stateOf = (name) => ({ 48: 'off', 49: 'on' })[wire[FuseV1Options[name]]];
  const wanted = {
    RunAsNode: 'off',
    EnableNodeOptionsEnvironmentVariable: 'off',
    EnableNodeCliInspectArguments: 'off',
    EnableEmbeddedAsarIntegrityValidation: 'on',
    OnlyLoadAppFromAsar: 'on',
    GrantFileProtocolExtraPrivileges: isFallback() ? undefined : 'off',
  };
  expect(Object.fromEntries(Object.keys(wanted).map((name) => [name, stateOf(name)]))).toEqual(wanted);
});

test('it passes on the licences of what is bundled', () => {
  const resources = join(dirname(executable), process.platform === 'darwin' ? '../Resources' : 'resources');
  expect(readFileSync(join(resources, 'LICENSES.bundled.txt'), 'utf8')).toMatch(
    /Open Font License[^]*\nreact \d/,
  );
});

test('a release refuses the fallback Electron, and a test package says what it is', () => {
  expect(executable.includes('TEST-ONLY')).toBe(isFallback());
  expect(existsSync(join(dirname(executable), 'TEST-ONLY.txt'))).toBe(isFallback());
  if (!isFallback()) return;
  const release = spawnSync('npm', ['run', 'release'], { cwd: PROJECT_ROOT, encoding: 'utf8' });
  expect(release).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('needs the official Electron'),
  });
});

test('it lists ports, counts and encodes over a serial port, and shows its manual', async ({
  folder,
  simulate,
  serialBridge,
}) => {
  const simulator = await simulate('--scene', 'tray', '--tags', '1');
  // Only Linux has a pseudo-terminal to stand in for the cable. Listing the ports loads serialport everywhere.
  const bridge = isLinux ? await serialBridge(simulator.port) : undefined;
  const { address } = bridge ?? simulator;
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const started = startWindow(executable, ['--data-dir', folder, `--reader=${address}`, '--inspect=0'], {
    cwd: folder,
    env,
  });
  try {
    const { page, close } = await started.attach();
    const studio = new StudioWindow(undefined, page, folder);
    await expect(page.getByRole('status', { name: 'Link' })).toContainText(isLinux ? 'baud' : 'Connected');
    await expect(page.getByText('This is a test package.')).toHaveCount(isFallback() ? 1 : 0);
    expect(started.stderr()).not.toContain('Debugger listening');
    expect(await studio.call('readers.serialPorts')).toEqual({ ok: true, value: expect.any(Array) });

    await studio.press('Start');
    await expect(page.locator('.tag-row')).toHaveCount(1);
    await studio.press('Stop');

    await studio.show('Encode');
    await describeProduct(page, 1);
    for (let step = 0; step < 3; step++) await next(page);
    await createJob(page, 'One');
    await page.getByRole('button', { name: 'Start encoding' }).click();
    await expect(verdictOf(page)).toContainText('COMPLETE');

    await page.getByRole('button', { name: 'Help' }).click();
    await page
      .getByRole('navigation', { name: 'Pages' })
      .getByRole('button', { name: 'Check a reader' })
      .click();
    await expect(page.getByRole('article').getByRole('img')).toHaveJSProperty('naturalWidth', 1280);
    expect(await close()).toBe(0);
    expect(studio.pageErrors).toEqual([]);
  } finally {
    started.kill();
  }
  await bridge?.stop();
  const { lines } = await readpoint('inventory', simulator.address, '--seconds', '1', '--json');
  const { stdout } = await readpoint('epc', ...lines.map((line) => JSON.parse(line).epc), '--json');
  expect(JSON.parse(stdout).elementString).toBe('(01)09521234300014(21)1');
});

test('it finds its samples, and writes and reads a workbook on worker threads', async ({
  openStudio,
  folder,
}) => {
  test.skip(!isLinux, 'A changed executable would need signing again.');
  // File dialogs can be answered only through the inspector, so a copy beside it gets that one fuse back.
  const inspectable = `${executable}-inspectable`;
  copyFileSync(executable, inspectable);
  await flipFuses(inspectable, {
    version: FuseVersion.V1,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  });
  const studio = await openStudio({ executable: inspectable, reader: 'demo' });
  const { page } = studio;
  await page.getByRole('button', { name: 'Count', exact: true }).click();
  await page.getByRole('menuitem', { name: 'The sample list for this demo' }).click();
  await expect(page.getByRole('region', { name: 'Count' })).toContainText('0 of 61');
  await studio.press('Start');
  await expect(page.getByRole('region', { name: 'Count' })).toContainText('58 of 61');
  await studio.press('Stop');

  await studio.answerDialogsWith(join(folder, 'tags.xlsx'));
  expect(await studio.call('history.export', { choice: { format: 'xlsx' } })).toMatchObject({ ok: true });
  const { value: preview } = await studio.call('encoding.chooseList');
  expect(preview).toMatchObject({ fileName: 'tags.xlsx', guess: { epc: expect.any(Number) } });
  expect(preview.rowCount).toBeGreaterThanOrEqual(58);
});
