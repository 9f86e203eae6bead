import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '../e2e/fixtures';
import { startWindow } from '../support/packages';
import { PROJECT_ROOT } from '../support/processes';

// `npm run` puts the checkout's own tools on the path, and a user has none of them.
const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.startsWith(PROJECT_ROOT));
const env = { ...process.env, PATH: folders.join(delimiter) };

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const USE_THE_DRIVER = `
async function main(): Promise<void> {
  const { reader, identity } = await driver.connect(process.argv[2]!);
  const tags: driver.TagRead[] = await reader.source().inventory();
  console.log(identity.model, String(tags.length));
  await reader.close();
}
// @ts-expect-error Its types are real, not \`any\`.
void (() => driver.connect(7));
void main();
`;

async function expectToWork(spec, folder, simulator) {
  const app = join(folder, 'app');
  mkdirSync(app);
  run(app, 'npm', 'install', '--prefix=.', '--prefer-offline', '--no-audit', '--no-fund', spec);

  const count = run(
    app,
    'npx',
    '--no',
    'readpoint',
    'inventory',
    simulator.address,
    '--seconds=1',
    '--tid',
    '--json',
  );
  expect(
    count
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).reads > 0),
  ).toEqual([true, true, true]);

  writeFileSync(join(app, 'imports.mts'), `import * as driver from 'readpoint-studio';${USE_THE_DRIVER}`);
  writeFileSync(join(app, 'requires.cts'), `import driver = require('readpoint-studio');${USE_THE_DRIVER}`);
  const compiler = join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc');
  run(
    app,
    'node',
    compiler,
    '--strict',
    '--module',
    'nodenext',
    '--types',
    'node',
    'imports.mts',
    'requires.cts',
  );
  for (const program of ['imports.mjs', 'requires.cjs'])
    expect(run(app, 'node', program, simulator.address)).toBe('DEMO 3\n');

  const started = startWindow('npx', ['--no', '--', 'readpoint', '--reader', 'demo', '--data-dir', 'data'], {
    cwd: app,
    env,
  });
  try {
    const { page, close } = await started.attach();
    await page.getByRole('status', { name: 'Link' }).waitFor();
    await page.getByRole('banner').getByRole('button', { name: 'Start' }).click();
    await expect(page.locator('.tag-row').first()).toBeVisible();
    expect(await close()).toBe(0);
  } finally {
    started.kill();
  }
  expect(readdirSync(join(app, 'data'))).toContain('studio.db');
}

test.describe('installed in an empty folder, the command, the window and the driver work', () => {
  test.describe.configure({ timeout: 600_000 });
  const THREE_TAGS = ['--scene', 'tray', '--tags', '3'];

  test('from the packed tarball', async ({ folder, simulate }) => {
    const [{ filename }] = JSON.parse(
      run(PROJECT_ROOT, 'npm', 'pack', '--json', '--pack-destination', folder),
    );
    await expectToWork(join(folder, filename), folder, await simulate(...THREE_TAGS));
  });

  test('from a git URL', async ({ folder, simulate }) => {
    // A repository of the files as they are now, committed or not.
    const repository = join(folder, 'repository');
    const leftOut = [
      '.git',
      'test',
      ...readFileSync(join(PROJECT_ROOT, '.gitignore'), 'utf8').split('\n').filter(Boolean),
    ];
    cpSync(PROJECT_ROOT, repository, {
      recursive: true,
      filter: (path) => !leftOut.includes(relative(PROJECT_ROOT, path)),
    });
    expect(existsSync(join(repository, 'dist'))).toBe(false);
    const git = (...args) =>
      run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args);
    git('init');
    git('add', '.');
    git('commit', '--no-verify', '--no-gpg-sign', '-m', 'Copy');
    await expectToWork(`git+${pathToFileURL(repository).href}`, folder, await simulate(...THREE_TAGS));
  });
});
