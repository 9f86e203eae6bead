import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DemoReader } from '../../electron/simulator/demo-reader';
import { serveDemoReader } from '../../electron/simulator/server';
import { remotePorts, startWitness } from '../support/sockets';
import { expect, test } from './fixtures';

test('only the named reader is connected to, and markup in its name stays text', async ({
  openStudio,
  folder,
}) => {
  const witness = await startWitness();
  const name = `<img id=markup src=http://${witness.host}>`;
  const demo = new DemoReader();
  Object.assign(demo.device, { modelName: name });
  const server = await serveDemoReader(demo, 0);
  const netLog = join(folder, 'net-log.json');
  const studio = await openStudio({
    reader: `tcp://127.0.0.1:${server.port}`,
    flags: [`--log-net-log=${netLog}`],
  });
  const { page } = studio;
  const expectText = async (place) => {
    await expect(place).toContainText(name);
    await expect(page.locator('#markup')).toHaveCount(0);
  };

  await studio.press('Start');
  await expect(page.locator('.tag-row').first()).toBeVisible();
  await studio.press('Stop');
  for (const screen of ['Tag', 'Encode', 'Reader setup', 'History', 'Inventory'] as const) {
    await studio.show(screen);
    await expectText(page.getByRole('banner'));
  }
  await page.getByRole('button', { name: 'Wire log' }).click();
  await page.getByRole('button', { name: /^Reader: / }).click();
  await expectText(page.getByRole('menu'));
  await page.getByRole('menuitem', { name: 'Check this reader…' }).click();
  await page.getByRole('button', { name: 'Start the check' }).click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Identity/ })
    .click();
  await expectText(page.getByRole('table', { name: 'Identity' }));

  if (process.platform === 'linux') {
    const pids = await studio.app.evaluate(({ app }) => app.getAppMetrics().map(({ pid }) => pid));
    expect(remotePorts(pids)).toEqual([server.port]);
  }
  await studio.close();
  await server.close();
  demo.dispose();
  // One event a line, after the constants. The end of the file may be missing.
  const [head, ...lines] = readFileSync(netLog, 'utf8').split('\n');
  const { logEventTypes } = JSON.parse(`${head.replace(/,$/, '')}}`).constants;
  const outgoing = Object.keys(logEventTypes).filter((type) =>
    /^(TCP_|UDP_|DNS_TRANSACTION|URL_REQUEST|HOST_RESOLVER)/.test(type),
  );
  const logged = lines.map((line) => Number(/"type":(\d+)}\]?,?$/.exec(line)?.[1])).filter(Number.isInteger);
  expect(logged).not.toEqual([]);
  expect(outgoing.filter((type) => logged.includes(logEventTypes[type]))).toEqual([]);
  expect(witness.heard).toEqual([]);
});
