import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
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
