import { describe, expect, test } from 'vitest';
import { dbmToMw, lockPayload, toHex } from '../../../electron/driver';
import { FADING_DB, thresholdDbm } from '../../../electron/simulator/field';
import { connectDemo } from '../../support/demo';
import { pass, withFakeTime } from '../../support/fake-time';
import { EPC, oneTag, PASSWORD, resultOf } from './bench';

withFakeTime();

describe('memory', () => {
  test.each([
    ['Monza 4QT', 'user', 0, 2, true],
    ['Monza 4QT', 'user', 1, 1, true],
    ['Monza 4QT', 'user', 1, 2, false],
    ['Monza 4QT', 'user', 0, 4, false],
    ['UCODE G2iM', 'user', 1, 2, true],
    ['UCODE G2iM', 'user', 0, 3, false],
    ['UCODE 8', 'epc', 3, 2, false],
    ['EM4325', 'user', 4, 4, true],
    ['EM4325', 'user', 2, 4, false],
    ['EM4325', 'epc', 2, 2, false],
    ['UCODE G2XM', 'user', 0, 1, false],
    ['Higgs-3', 'user', 1, 4, true],
  ] as const)(
    'BlockWrite to a %s at %s word %i, in blocks of %i words, is taken: %s',
    async (chip, bank, word, blockWords, isTaken) => {
      const { source, read } = oneTag(chip);
      const data = 'AAAABBBBCCCCDDDD';
      const before = await read(bank, word * 2, 8);
      const result = await resultOf(
        source.gen2.blockWrite(EPC, { bank, addressBytes: word * 2, data, blockBytes: blockWords * 2 }),
      );
      expect([result, await read(bank, word * 2, 8)]).toEqual(isTaken ? [0, data] : [210, before]);
    },
  );

  test.each([
    ['reserved', 8],
    ['epc', 20],
    ['tid', 12],
    ['user', 64],
  ] as const)('the %s bank ends after %i bytes', async (bank, size) => {
    const { read, write } = oneTag('Monza 4QT');
    expect(await read(bank, 0, size)).toHaveLength(size * 2);
    expect([await resultOf(read(bank, 0, size + 2)), await write(bank, size, '0000')]).toEqual([205, 205]);
  });

  test('the TID and the CRC cannot be written', async () => {
    const { write } = oneTag('Monza 4QT');
    expect([await write('tid', 0, '0000'), await write('epc', 0, '0000')]).toEqual([209, 209]);
  });

  test.each([
    ['08001111', 'CCAE'],
    ['3000111122223333444455556666', '1835'],
  ])("PC and EPC %s have the standard's CRC %s, which a Select sees too", async (pcAndEpc, crc) => {
    const { read, write, ids } = oneTag('Monza 4QT');
    await write('epc', 2, pcAndEpc);
    expect(await read('epc', 0, 2)).toBe(crc);
    expect(await ids({ mask: { bank: 'epc', data: crc } })).toEqual([pcAndEpc.slice(4)]);
  });

  test('the PC alone sets the length, up to what the chip holds, and the chip sets its own bits', async () => {
    const { read, write, ids } = oneTag('Monza 4QT');
    await write('epc', 16, 'AAAABBBB');
    expect(await ids()).toEqual([EPC]);
    await write('epc', 2, '42A5');
    expect([await ids(), await read('epc', 2, 2)]).toEqual([[`${EPC}AAAABBBB`], '44A5']);
    expect(await write('epc', 2, '4800')).toBe(205);
  });

  test('ProgramID gives the tag a new EPC, length and NSI', async () => {
    const { source } = oneTag('UCODE 8');
    await source.gen2.programId('CAFEF00D', { nsi: 0x1a5 });
    expect(await source.inventory({ pc: true })).toMatchObject([{ id: 'CAFEF00D', pc: 0x11a5 }]);
  });

  test('a transfer of several commands reaches a large user bank whole', async () => {
    const { read, write } = oneTag('Monza X-2K');
    const data = toHex(Uint8Array.from({ length: 272 }, (_, index) => index % 251));
    expect([await write('user', 0, data), await read('user', 0, 272)]).toEqual([0, data]);
  });

  test('a write that runs off the end leaves its first words behind', async () => {
    const { read, write } = oneTag('Monza 4QT');
    expect([await write('user', 60, '111122223333'), await read('user', 60, 4)]).toEqual([205, '11112222']);
  });

  test('a write needs more power than a read', async () => {
    const { demo, reader, tag, read, write } = oneTag('Monza 4QT');
    tag.position = { x: 0, y: 1.5 };
    const setMargin = (db) =>
      reader.radio.setPowerMw(Math.round(dbmToMw(thresholdDbm(tag, demo.device.scene.antennas[0]) + db)));
    await setMargin(-FADING_DB - 0.2);
    expect(await resultOf(read('user', 0, 2))).toBe(202);
    await setMargin(FADING_DB + 0.2);
    expect([await write('user', 0, '1234'), await read('user', 0, 2)]).toEqual([211, '0000']);
    await setMargin(7);
    expect([await write('user', 0, '1234'), await read('user', 0, 2)]).toEqual([0, '1234']);
  });

  test('of several tags with one EPC, any may be written; a TID mask picks one', async () => {
    const { source, tags } = connectDemo({ scene: 'tray', tags: 3 });
    for (let times = 0; times < 30; times++)
      await source.gen2.write(tags[0].id, { bank: 'user', addressBytes: 0, data: '0101' });
    await source.gen2.write(
      { mask: { bank: 'tid', data: tags[1].tidHex } },
      { bank: 'user', addressBytes: 2, data: '0202' },
    );
    expect(tags.map(({ memory }) => toHex(memory.user.subarray(0, 4)))).toEqual([
      '01010000',
      '01010202',
      '01010000',
    ]);
  });
});

describe('locks', () => {
  const FIELDS = {
    killPassword: ['reserved', 0],
    accessPassword: ['reserved', 4],
    epc: ['epc', 4],
    user: ['user', 0],
  } as const;
  /** The results of a write when open and when secured, and of then moving to the opposite state. */
  const STATES = [
    ['unlocked', 0, 0, 'locked', 0],
    ['permanently-unlocked', 0, 0, 'locked', 209],
    ['locked', 209, 0, 'unlocked', 0],
    ['permanently-locked', 209, 209, 'unlocked', 209],
  ] as const;

  describe.each(Object.entries(FIELDS))('on %s', (area, [bank, address]) => {
    test.each(STATES)('%s', async (state, whenOpen, whenSecured, opposite, onChange) => {
      const { read, write, lock } = oneTag('Monza 4QT');
      await write('reserved', 4, '11223344');
      const value = await read(bank, address, 4);
      expect(await lock(lockPayload({ [area]: state }), PASSWORD)).toBe(0);
      expect([await write(bank, address, value), await write(bank, address, value, PASSWORD)]).toEqual([
        whenOpen,
        whenSecured,
      ]);
      expect([
        await resultOf(read(bank, address, 4)),
        await resultOf(read(bank, address, 4, PASSWORD)),
      ]).toEqual(bank === 'reserved' ? [whenOpen, whenSecured] : [0, 0]);
      expect(await lock(lockPayload({ [area]: state }), PASSWORD)).toBe(0);
      expect(await lock(lockPayload({ [area]: opposite }), PASSWORD)).toBe(onChange);
    });
  });

  test('protect nothing while the access password is zero', async () => {
    const { write, lock } = oneTag('Monza 4QT');
    expect([await lock(0x00c02), await write('user', 0, '1234')]).toEqual([0, 0]);
  });

  test('need the right password, and a wrong one fails every command', async () => {
    const { tag, read, write, lock } = oneTag('Monza 4QT');
    await write('reserved', 4, '11223344');
    expect([await lock(0x00c02), await lock(0x00c02, 1), tag.locks.user]).toEqual([200, 200, 'unlocked']);
    expect([await write('user', 0, '1234', 1), await resultOf(read('user', 0, 2, 1))]).toEqual([203, 204]);
  });

  test('are all or nothing, and action bits count only under their mask', async () => {
    const { tag, lock } = oneTag('UCODE 8');
    expect(await lock(lockPayload({ epc: 'locked', user: 'locked' }))).toBe(205);
    expect(await lock(lockPayload({ epc: 'locked', tid: 'unlocked' }))).toBe(209);
    expect([await lock(0x003ff), tag.locks.epc]).toEqual([0, 'unlocked']);
  });

  test('BlockPermalock locks the blocks of its mask for good, where the chip has it', async () => {
    const { source, read, write, lock } = oneTag('Monza 4QT');
    await source.gen2.permalockBlocks(EPC, { mask: 'A000' });
    await source.gen2.permalockBlocks(EPC, { mask: '0000' });
    await lock(lockPayload({ user: 'unlocked' }));
    expect(toHex(await source.gen2.readPermalockedBlocks(EPC, { groups: 1 }))).toBe('A000');
    expect([await write('user', 0, '1111'), await write('user', 30, '22223333')]).toEqual([209, 209]);
    expect(await read('user', 30, 4)).toBe('22220000');
    expect(await resultOf(source.gen2.permalockBlocks(EPC, { mask: '0800' }))).toBe(205);
    await write('reserved', 4, '11223344');
    expect(await resultOf(source.gen2.permalockBlocks(EPC, { mask: '4000' }))).toBe(200);
    expect(await resultOf(oneTag('UCODE G2XM').source.gen2.permalockBlocks(EPC, { mask: '8000' }))).toBe(210);
  });

  test('a kill needs the right password, which cannot be zero, and is final', async () => {
    const { write, lock, kill, ids } = oneTag('Monza 4QT');
    expect(await kill(0)).toBe(213);
    await write('reserved', 0, '1122334455667788');
    await lock(lockPayload({ killPassword: 'permanently-locked' }), 0x55667788);
    expect([await kill(0x55667788), await ids()]).toEqual([213, [EPC]]);
    expect([await kill(PASSWORD), await ids(), await kill(PASSWORD)]).toEqual([0, [], 202]);
  });
});

describe('Select', () => {
  test.each([
    [{ data: '3034' }, true],
    [{ data: '3035' }, false],
    [{ data: '3035', lengthBits: 15 }, true],
    [{ data: '0340', positionBits: 4 }, true],
    [{ bank: 'epc', data: '3034', positionBits: 32 }, true],
    [{ bank: 'epc', data: '3034' }, false],
    [{ bank: 'tid', data: '801105', positionBits: 8 }, true],
    [{ bank: 'user', data: '00', positionBits: 504 }, true],
    [{ bank: 'user', data: '00', positionBits: 505 }, false],
  ])('%o matches: %s', async (mask, matches) => {
    expect(await oneTag('Monza 4QT').ids({ mask })).toEqual(matches ? [EPC] : []);
  });

  test('leaves the SL flag set on the tags that matched', async () => {
    const { source, tags } = connectDemo({ scene: 'tray', tags: 2 });
    await source.inventory({ mask: { bank: 'tid', data: tags[0].tidHex } });
    await source.set('selected', 'selected');
    expect(await source.inventory({ tid: true })).toMatchObject([{ tid: tags[0].tidHex }]);
    await source.set('selected', 'not-selected');
    expect(await source.inventory({ tid: true })).toMatchObject([{ tid: tags[1].tidHex }]);
  });
});

describe('sessions', () => {
  test.each([
    ['S0', 'x'.repeat(15)],
    ['S1', 'x..'.repeat(5)],
    ['S2', 'x'.padEnd(15, '.')],
    ['S3', 'x'.padEnd(15, '.')],
  ] as const)('in %s, a round each second finds a tag like this: %s', async (session, pattern) => {
    const { source, ids } = oneTag('Monza 4QT');
    await source.set('session', session);
    let seen = '';
    for (; seen.length < 15; await pass(1000)) seen += (await ids()).length > 0 ? 'x' : '.';
    expect(seen).toBe(pattern);
  });

  test.each([
    ['target B', (source) => source.set('target', 'B')],
    ['another session', (source) => source.set('session', 'S3')],
    ['a reset', (source) => source.resetSession()],
    ['a long time without power', () => pass(11_000)],
  ])('a tag read in S2 answers once more after %s', async (_, change) => {
    const { source, ids } = oneTag('Monza 4QT');
    await source.set('session', 'S2');
    await ids();
    await change(source);
    expect([await ids(), await ids()]).toEqual([[EPC], []]);
  });
});
