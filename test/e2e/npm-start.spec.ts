import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expectVerdict, makeJob, press, saveProof, verdictOf } from '../support/encode';
import { startWindow } from '../support/packages';
import { PROJECT_ROOT } from '../support/processes';
import { expect, test } from './fixtures';

const START = ['--silent', '--prefix', PROJECT_ROOT, 'start', '--'];

test.skip(process.platform !== 'linux', 'Only Linux can be without a display.');

function startWithoutDisplay(...args) {
  const env = { ...process.env, DISPLAY: undefined, WAYLAND_DISPLAY: undefined };
  return spawnSync('npm', [...START, ...args], { env, encoding: 'utf8' });
}

test('with no display, npm start says so and counts the demo tags in the terminal', () => {
  expect(startWithoutDisplay()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('There is no display'),
    stdout: expect.stringMatching(/^EPC .*\n[0-9A-F]{24} /),
  });
  expect(startWithoutDisplay('--reader', 'demo')).toMatchObject({ status: 1, stdout: '' });
});

test('with one, it opens the window, and a relative data folder lies where it was typed', async ({
  folder,
}) => {
  const started = startWindow('npm', [...START, '--reader', 'demo:desk', '--data-dir', 'my data'], {
    cwd: folder,
  });
  try {
    const { page, close } = await started.attach();
    await expect(page.getByRole('status', { name: 'Link' })).toContainText('Simulated desk');
    expect(await close()).toBe(0);
  } finally {
    started.kill();
  }
  expect(existsSync(join(folder, 'my data', 'browser'))).toBe(true);
});

test('a locked job on a strict roll is practised through Verify to the certificate, and keeps its serials', async ({
  folder,
  openStudio,
}, testInfo) => {
  const dataDir = join(folder, 'data');
  const reader = 'demo:roll?model=R1260I&temperament=strict,neighbours';
  const started = startWindow('npm', [...START, '--reader', reader, '--data-dir', dataDir]);
  try {
    const { page, close } = await started.attach();
    await expect(page.getByRole('status', { name: 'Link' })).toContainText('Simulated');
    await press(page.getByRole('navigation', { name: 'Screens' }), 'Encode');
    await makeJob(page, 'Coats', 3, 'Protect the EPC with the password');
    await press(page, 'Start encoding');
    await expect(page.getByRole('heading', { name: 'Coats (practice)' })).toBeVisible();
    // Its colour depends on whether a neighbour has crept in beside the last label.
    await expect(verdictOf(page)).toContainText('COMPLETE3 tags passed.', { timeout: 90_000 });
    await press(page, 'Verify the batch');
    await expect(page.getByRole('group', { name: 'Checked' })).toContainText('3 of 3');
    await press(page, 'Finish verifying');
    await expectVerdict(page, 'done', 'VERIFIED');
    expect(await close()).toBe(0);
  } finally {
    started.kill();
  }

  // Only a window that Playwright has launched can have its file dialog answered.
  const studio = await openStudio({ dataDir });
  const { page } = studio;
  await studio.show('Encode');
  await expect(page.getByRole('row', { name: /^Coats(?! \(practice)/ })).toContainText('0 of 3Not started');
  await press(page, 'Coats (practice)');
  await expectVerdict(page, 'done', 'VERIFIED');
  await studio.screenshot('practice-verified');
  expect(await saveProof(studio, /PDF/, testInfo.outputPath('practice.pdf'))).toMatch(/^%PDF/);
  const practised = await saveProof(studio, /CSV/, join(folder, 'practice.csv'));
  expect(practised.match(/,passed,right,/g)).toHaveLength(3);
  expect(practised).not.toContain('written-off');
  await press(page, 'Open the real job');
  await expectVerdict(page, 'calm', 'READY');
  expect((await saveProof(studio, /CSV/, join(folder, 'real.csv'))).match(/,unused,/g)).toHaveLength(3);
});
