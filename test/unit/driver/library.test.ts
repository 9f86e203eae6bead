// The built package, as a program of its users meets it. `npm test` builds it first.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import * as entry from '../../../electron/driver';
import { serveDemoReader } from '../../../electron/simulator/server';
import { CALLS } from '../../conformance/replay';
import { createDemo } from '../../support/demo';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const read = (path) => readFileSync(root + path, 'utf8');
const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: root });
const EXAMPLE = 'docs/examples/read-tags.mjs';

test('the example lists the tags of a demo reader under plain Node', async () => {
  const demo = createDemo({ scene: 'desk', pace: 'real' });
  const server = await serveDemoReader(demo, 0);
  onTestFinished(() => server.close());
  const [heading, ...lines] = (await node(EXAMPLE, `tcp://127.0.0.1:${server.port}`)).stdout
    .trim()
    .split('\n');
  const tags = demo.device.scene.tags.filter(({ protocol }) => protocol === 'gen2');
  expect(heading).toBe('DEMO at 500 mW');
  expect(lines.sort()).toEqual(
    tags.map(({ epcHex, tidHex }) => `${epcHex}: 5 reads, chip ${tidHex.slice(0, 8)}`).sort(),
  );
});

test('the example reports a coded error', async () => {
  await expect(node(EXAMPLE, 'nowhere')).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^bad-address: /),
  });
});

test('require() gives the whole entry with its types, and loads no other package', async () => {
  const script = `console.log(JSON.stringify([Object.keys(require('readpoint-studio')), Object.keys(require.cache)]))`;
  const [names, loaded] = JSON.parse((await node('-e', script)).stdout);
  expect(names.sort()).toEqual(Object.keys(entry).sort());
  expect(loaded).toEqual([expect.stringMatching(/dist.driver\.cjs$/)]);
  expect(read(JSON.parse(read('package.json')).types)).toContain('connectOver');
});

test("the driver's page shows the example as it is, and names every vendor call", () => {
  const page = read('docs/driver.md');
  expect(page).toContain(read(EXAMPLE));
  const words = new Set(
    page
      .replace(/Get\/Set(\w+)/g, 'Get$1 Set$1')
      .toLowerCase()
      .split(/\W+/),
  );
  expect([...CALLS.keys()].filter((call) => !words.has(call.toLowerCase()))).toEqual([]);
});
