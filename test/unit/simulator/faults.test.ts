import { expect, test, vi } from 'vitest';
import { FACTORY_EPC } from '../../../electron/simulator/scenes/scene-kit';
import { fromHex } from '../../../shared/hex';
import { Reader, toHex } from '../../../electron/driver';
import { demoTransport } from '../../../electron/simulator/demo-transport';
import { connectDemo } from '../../support/demo';
import { inTime, pass, withFakeTime } from '../../support/fake-time';
import { EPC, oneTag, resultOf } from './bench';

withFakeTime();

test('drop-link cuts the cable at once, and the reader keeps its state for the next host', async () => {
  const { demo, reader } = connectDemo();
  await reader.radio.setPowerMw(123);
  const lost = vi.fn();
  reader.onLost(lost);
  demo.inject('drop-link');
  await pass(0);
  expect(lost).toHaveBeenCalledOnce();
  expect(await new Reader(demoTransport(demo)).radio.getPowerMw()).toBe(123);
});

test.each([
  ['drop-link', 'link-lost'],
  ['silence', 'timeout'],
  ['late-reply', 'timeout'],
] as const)('%s at a chosen write gives %s, though the write was made', async (fault, code) => {
  const { demo, tag, read, write } = oneTag('Monza 4QT');
  demo.inject(fault, { command: 'WriteTagData', skip: 1 });
  expect([await write('user', 0, '1111'), await read('user', 0, 2)]).toEqual([0, '1111']);
  await expect(inTime(write('user', 0, '2222'))).rejects.toMatchObject({ code });
  expect(toHex(tag.memory.user.subarray(0, 2))).toBe('2222');
});

test('silence swallows commands until it is over', async () => {
  const { demo, reader } = connectDemo();
  demo.inject('silence');
  await expect(inTime(reader.radio.setPowerMw(100))).rejects.toMatchObject({ code: 'timeout' });
  await pass(1000);
  expect(await reader.radio.getPowerMw()).toBe(500);
});

test('late-reply arrives after the deadline', async () => {
  const kinds: string[] = [];
  const { demo, reader } = connectDemo({}, { onTraffic: ({ kind }) => kinds.push(kind) });
  demo.inject('late-reply');
  await expect(inTime(reader.radio.getPowerMw())).rejects.toMatchObject({ code: 'timeout' });
  await pass(1000);
  expect(kinds).toEqual(['exchange', 'late-reply']);
});

test('noise reaches the host, and a stream reads on through it', async () => {
  const kinds: string[] = [];
  const { demo, source } = connectDemo({ pace: 'real' }, { onTraffic: ({ kind }) => kinds.push(kind) });
  let delivered = 0;
  await source.startInventory({ rssi: true, onReads: (reads) => (delivered += reads.length) });
  for (let burst = 0; burst < 20; burst++, await pass(50)) demo.inject('noise');
  expect(kinds).toContain('noise');
  expect(delivered).toBe(demo.streamedReads);
});

test('broken-antenna shows in its status and reads nothing until it is mended', async () => {
  const { demo, reader, source } = connectDemo();
  const look = async () => [
    await reader.radio.getReadPointStatus('Ant2'),
    await resultOf(reader.radio.matchImpedance('Ant2')),
    new Set((await source.inventory()).map(({ readPoint }) => readPoint)),
  ];
  demo.inject('broken-antenna', { antenna: 2, durationMs: 1000 });
  expect(await look()).toEqual(['bad', 215, new Set(['Ant0', 'Ant1', 'Ant3'])]);
  await pass(1000);
  expect(await look()).toEqual(['good', 0, new Set(reader.readPoints)]);
});

test('tag-leaves stops a write halfway, and the tag comes back as it was left', async () => {
  const { demo, write, ids } = oneTag('Monza 4QT');
  demo.inject('tag-leaves');
  expect([await write('epc', 4, 'F'.repeat(24)), await ids()]).toEqual([203, []]);
  await pass(2000);
  expect(await ids()).toEqual(['F'.repeat(12) + EPC.slice(12)]);
});

test.each([
  ['false-failure', 203, '1234', 200, 'locked'],
  ['false-success', 0, '0000', 0, 'unlocked'],
] as const)('%s misreports one write, or one lock', async (fault, onWrite, stored, onLock, state) => {
  const { demo, tag, read, write, lock } = oneTag('Monza 4QT');
  demo.inject(fault);
  expect([await write('user', 0, '1234'), await read('user', 0, 2)]).toEqual([onWrite, stored]);
  expect([await write('user', 0, '5678'), await read('user', 0, 2)]).toEqual([0, '5678']);
  demo.inject(fault);
  expect([await lock(0x00c02), tag.locks.user]).toEqual([onLock, state]);
});

test.for([
  [FACTORY_EPC, 2],
  [EPC, 1],
])(
  'look-alike brings a blank label in for a moment, which can take a write only if the tag is blank too',
  async ([epc, takers]) => {
    const written = new Set();
    for (let seed = 1; seed <= 10; seed++) {
      const { demo, source, tag } = oneTag('Monza 4QT', { seed });
      tag.memory.epc.set(fromHex(epc), 4);
      demo.inject('look-alike');
      await source.gen2.write(epc, { bank: 'user', addressBytes: 0, data: '1234' });
      const epcs = async () => (await source.inventory()).map(({ id }) => id).sort();
      expect(await epcs()).toEqual([FACTORY_EPC, epc]);
      await pass(800);
      expect(await epcs()).toEqual([epc]);
      written.add(tag.memory.user[0]);
    }
    expect(written.size).toBe(takers);
  },
);
