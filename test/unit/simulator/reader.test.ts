import { describe, expect, test } from 'vitest';
import { DemoReader } from '../../../electron/simulator/demo-reader';
import { connectDemo } from '../../support/demo';
import { inTime, pass, withFakeTime } from '../../support/fake-time';
import { EPC, oneTag, resultOf } from './bench';

withFakeTime();

describe('models', () => {
  const READ = { bank: 'tid', addressBytes: 0, lengthBytes: 4 } as const;
  const mask = { bank: 'tid', data: 'E2' } as const;
  const PROBES = [
    ({ source }) => source.gen2.read({ mask }, READ),
    ({ source }) => source.inventory({ mask }),
    ({ source }) => source.inventory({ rssi: true }),
    ({ reader }) => reader.radio.setRegulation(2),
    ({ reader }) => reader.radio.getChannel(),
    ({ source }) => source.hasReadPoint('Ant1'),
    ({ source }) => source.gen2.readPermalockedBlocks(EPC, { groups: 1 }),
    ({ reader }) => reader.radio.setProtocol('iso18000-6b'),
    ({ reader }) => reader.radio.setPowerMw(1100),
  ];

  // prettier-ignore
  test.each([
    //         by mask, bank, RSSI, regulation, channel, Ant1, permalock, 6B, 1.1 W
    ['DEMO',   [0,      0,    0,    0,          0,       0,    0,         0,   0]],
    ['A528B',  [0,      0,    0,    127,        127,     123,  0,         200, 183]],
    ['R1260I', [200,    0,    0,    127,        0,       123,  127,       200, 183]],
    ['R4300P', [200,    200,  0,    127,        0,       0,    127,       200, 0]],
    ['R7104C', [200,    0,    0,    0,          0,       0,    0,         200, 183]],
    ['A941M',  [200,    200,  200,  0,          0,       0,    127,       0,   0]],
  ])('%s names itself, reads and writes by id, and refuses what it lacks', async (model, expected) => {
    const bench = oneTag('Monza 4QT', { model });
    expect((await bench.reader.getInfo()).model).toBe(model);
    expect([await bench.ids(), await bench.write('user', 0, '1234')]).toEqual([[EPC], 0]);
    const results: number[] = [];
    for (const probe of PROBES) results.push(await resultOf(probe(bench)));
    expect(results).toEqual(expected);
  });

  test('an A528B rounds power down to its steps', async () => {
    const { radio } = connectDemo({ model: 'A528B' }).reader;
    await radio.setPowerMw(199);
    expect(await radio.getPowerMw()).toBe(100);
  });

  test.each([{ model: 'R9' }, { scene: 'moon' }])('%o is refused with the choices', (options) => {
    expect(() => new DemoReader(options)).toThrow(
      expect.objectContaining({ nextStep: expect.stringMatching(/A528B|shelf/) }),
    );
  });
});

describe('settings', () => {
  test('are read back as set', async () => {
    const { reader, source } = connectDemo();
    const { radio, system } = reader;
    const network = { ipAddress: '192.0.2.7', netMask: '255.255.0.0', gateway: '192.0.2.9' };
    await Promise.all([
      radio.setReadPointPowerMw('Ant2', 77),
      radio.setRegulation(2),
      radio.setChannel(49),
      radio.setListenBeforeTalk(true),
      system.setNetwork(network),
      system.setIoDirection(0b0011),
      system.setIo(0b0110),
      source.set('q', 7),
    ]);
    expect(
      await Promise.all([
        radio.getReadPointPowerMw('Ant2'),
        radio.getReadPointPowerMw('Ant1'),
        radio.getChannel(),
        radio.getFrequencyHopping(),
        system.getNetwork(),
        system.getIo(),
        source.get('q'),
        reader.source('Source_1').get('q'),
      ]),
    ).toEqual([77, 500, 49, true, network, 0b0010, 7, 4]);
  });

  test("the reader's clock stamps the reads", async () => {
    const { reader, source } = oneTag('M730');
    await reader.system.setDateTime('2001-02-03 04:05:06');
    await pass(1500);
    expect((await source.inventory())[0].readerTimeMs).toBe(Date.parse('2001-02-03T04:05:07.500Z'));
  });

  test('a source reads only through its antennas', async () => {
    const { source, ids } = oneTag('M730');
    await source.removeReadPoint('Ant0');
    expect(await ids()).toEqual([]);
    for (const readPoint of ['Ant1', 'Ant2', 'Ant3'] as const) await source.removeReadPoint(readPoint);
    expect(await resultOf(ids())).toBe(201);
    await source.addReadPoint('Ant0');
    expect([await ids(), await source.query(), await source.queryAck()]).toEqual([[EPC], true, EPC]);
  });

  test('need a login once there is an administrator password', async () => {
    const { radio, system } = connectDemo().reader;
    await system.setAdminPassword(7);
    await system.logout();
    expect([await resultOf(radio.setPowerMw(100)), await resultOf(system.login(8))]).toEqual([206, 200]);
    await system.login(7);
    expect(await resultOf(radio.setPowerMw(100))).toBe(0);
  });

  test('the buffer is read whole or in part, and cleared', async () => {
    const { buffer } = connectDemo().reader;
    const all = await buffer.read();
    expect([all.length, await buffer.getSize()]).toEqual([40, 40]);
    expect(await buffer.read({ range: { first: 38, count: 5 } })).toEqual(all.slice(38));
    await buffer.clear();
    expect(await buffer.read()).toEqual([]);
  });
});

describe('read rate', () => {
  async function readsPerSecond(options, profile = 21) {
    const { demo, reader, source } = connectDemo({ scene: 'warehouse', ...options });
    await reader.radio.setLinkProfile(profile);
    const stream = await source.startInventory({ onReads: () => undefined });
    await pass(4000);
    await inTime(stream.stop());
    return demo.streamedReads / 4;
  }

  // The ceilings are worked out from the Gen2 timings.
  test.each([
    [2, 121],
    [7, 206],
    [22, 80],
    [21, 388],
    [24, 1156],
  ])('of link profile %i is just under %i a second', async (profile, ceiling) => {
    const rate = await readsPerSecond({ pace: 'real' }, profile);
    expect(rate).toBeGreaterThan(ceiling * 0.93);
    expect(rate).toBeLessThan(ceiling * 1.01);
  });

  test('can be set to a number', async () => {
    expect(await readsPerSecond({ pace: 5000 })).toBeCloseTo(5000, -2);
  });

  test('without a limit, an empty field still costs only a few rounds a tick', async () => {
    const { demo, source } = connectDemo({ tags: 0 });
    let looks = 0;
    demo.device.scene.advance = () => looks++;
    await source.startInventory({ onReads: () => undefined });
    await pass(10);
    expect(looks).toBe(8);
  });

  test('is nothing until the button is pressed, if asked so', async () => {
    const { demo, source } = connectDemo({ pace: 'real' });
    await source.startInventory({ eventTrigger: true, onReads: () => undefined });
    await pass(500);
    expect(demo.streamedReads).toBe(0);
    demo.pressButton();
    await pass(500);
    expect(demo.streamedReads).toBeGreaterThan(100);
  });
});
