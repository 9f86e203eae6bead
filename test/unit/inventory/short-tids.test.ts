import { expect, test } from 'vitest';
import { pass, withFakeTime } from '../../support/fake-time';
import { connectedHub } from '../../support/hub';

withFakeTime();

async function desk(temperament) {
  const parts = await connectedHub('demo:desk', { temperament });
  const short = parts.demo.device.scene.tags.filter(({ tidHex }) => tidHex?.length < 24);
  const rowsOfShort = () =>
    parts.inventory.list.tags.rows().filter(({ epc }) => short.some(({ epcHex }) => epcHex === epc));
  const noticeCodes = () => parts.inventory.summary().notices.map(({ code }) => code);
  expect(short.length).toBeGreaterThan(1);
  return { ...parts, short, rowsOfShort, noticeCodes };
}

test('tags that the reader leaves out for a short TID are listed, also those that come later', async () => {
  const { short, start, rowsOfShort, noticeCodes } = await desk('strict');
  short[0].awayUntilMs = Date.now() + 8000;
  await start({ readTid: true });
  await pass(1000);
  expect(rowsOfShort()).toHaveLength(short.length - 1);
  await pass(14_000);
  expect(rowsOfShort().map(({ tid }) => tid)).toEqual(short.map(() => undefined));
  expect(noticeCodes()).toEqual(['short-tids']);
});

test('one round counts each of them once, although the reader repeats its list', async () => {
  const { short, start, rowsOfShort, noticeCodes, inventory } = await desk('no-short-tids,repeats');
  await start({ readTid: true, stop: { kind: 'once' }, antennas: ['Ant0'] });
  await pass(3000);
  expect(rowsOfShort().map(({ reads }) => reads)).toEqual(short.map(() => 1));
  expect([inventory.state, noticeCodes()]).toEqual(['idle', ['short-tids']]);
});

test('a reader that reports them gets no notice and no extra read', async () => {
  const { start, stop, noticeCodes, inventory, demo } = await desk('kind');
  await start({ readTid: true });
  await pass(12_000);
  await stop();
  expect([noticeCodes(), inventory.summary().totalReads]).toEqual([[], demo.streamedReads]);
});

test('in a session that silences tags, no round is run ahead of the stream, and the operator is told', async () => {
  const { start, noticeCodes, inventory, demo } = await desk('no-short-tids');
  demo.device.settings.sources[0].session = 2;
  await start({ readTid: true });
  await pass(2000);
  expect([noticeCodes(), inventory.summary().countsByTid]).toEqual([['short-tids'], true]);
});

test('no round is run after Stop, however long the stream takes to end', async () => {
  const { start, stop, demo } = await desk('no-short-tids,slow-abort:8000');
  await start({ readTid: true });
  const commands = [];
  demo.onCommand = (command) => commands.push(command);
  await stop();
  await pass(10_000);
  expect(commands).not.toContain('Inventory');
});
