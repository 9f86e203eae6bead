import { describe, expect, test } from 'vitest';
import { fromHex, LOCK_EVERYTHING, lockPayload, NXP_CONFIG, toHex } from '../../../electron/driver';
import { connectDemo } from '../../support/demo';
import { EPC, oneTag, PASSWORD, resultOf } from './bench';

const ZEROS = '0'.repeat(24);
const secured = { password: PASSWORD };

test('a Monza R6 has no passwords and no user memory, and takes only the lock of everything', async () => {
  const { read, write, lock, kill } = oneTag('Monza R6');
  expect([await write('reserved', 4, '11223344'), await resultOf(read('user', 0, 2)), await kill(1)]).toEqual(
    [209, 205, 213],
  );
  expect([await lock(lockPayload({ epc: 'permanently-locked' })), await write('epc', 4, '1111')]).toEqual([
    210, 0,
  ]);
  expect([await lock(LOCK_EVERYTHING), await write('epc', 4, '2222')]).toEqual([0, 209]);
});

test('an M730 has one password for access and kill, with one lock state', async () => {
  const { read, write, lock, kill } = oneTag('M730');
  await write('reserved', 4, '11223344');
  expect(await read('reserved', 0, 8)).toBe('1122334411223344');
  expect(await lock(lockPayload({ accessPassword: 'locked' }), PASSWORD)).toBe(210);
  expect([await lock(0xf0280, PASSWORD), await kill(PASSWORD)]).toEqual([0, 0]);
});

test('a Monza 4QT in its public profile shows another EPC and hides user memory', async () => {
  const { tag, read, ids } = oneTag('Monza 4QT');
  tag.publicEpc = fromHex('AB'.repeat(12));
  expect([await ids(), await resultOf(read('user', 0, 2))]).toEqual([['AB'.repeat(12)], 205]);
});

test('a Higgs-3 gives up user memory for a long EPC', async () => {
  const { read, write } = oneTag('Higgs-3');
  expect(await resultOf(read('user', 0, 64))).toBe(0);
  await write('epc', 2, 'F000');
  expect([await resultOf(read('user', 0, 16)), await resultOf(read('user', 0, 18))]).toEqual([0, 205]);
});

test('a UCODE 8 appends its TID or brand to its EPC when selected on a config bit', async () => {
  const { tag, ids } = oneTag('UCODE 8');
  const selecting = (positionBits) => ids({ mask: { bank: 'epc', positionBits, lengthBits: 1, data: '80' } });
  expect([await selecting(0x203), await selecting(0x204)]).toEqual([[EPC + tag.tidHex], [`${EPC}AAAA`]]);
});

test('a UCODE DNA can be made untraceable, and answers each challenge in its own way', async () => {
  const { source, read } = oneTag('UCODE DNA');
  const options = { cryptoSuite: 0, replyBytes: 16, sendReply: true, includeReplyLength: false };
  const answer = (challenge) => source.gen2.authenticate(EPC, { ...options, challenge }).then(toHex);
  expect(new Set([await answer('01'), await answer('01'), await answer('02')]).size).toBe(2);

  const hiding = {
    assertU: true,
    hideEpc: true,
    epcLengthWords: 2,
    hideTid: 'some',
    hideUser: true,
    range: 'normal',
  } as const;
  await source.gen2.untraceable(EPC, hiding);
  expect(await source.inventory({ tid: true, xpc: true })).toMatchObject([
    { id: '30340000', tid: 'E2C06892', xpc: 0x00080000 },
  ]);
  expect(await resultOf(read('user', 0, 2))).toBe(205);
  expect(await resultOf(oneTag('M730').source.gen2.untraceable(EPC, hiding))).toBe(210);
});

describe('NXP', () => {
  async function withPassword(chip) {
    const bench = oneTag(chip);
    await bench.write('reserved', 4, '11223344');
    return { ...bench, nxp: bench.source.nxp };
  }

  test.each(['UCODE G2XM', 'UCODE G2iM'])(
    'the alarm sounds while the EAS bit of a %s is set',
    async (chip) => {
      const { nxp } = await withPassword(chip);
      expect([await resultOf(nxp.changeEas(EPC, true)), await resultOf(nxp.easAlarm())]).toEqual([212, 202]);
      await nxp.changeEas(EPC, true, secured);
      await nxp.changeEas(EPC, true, secured);
      expect(toHex(await nxp.easAlarm())).toBe('690AEC7CD215D8F9');
      await nxp.changeEas(EPC, false, secured);
      expect(await resultOf(nxp.easAlarm())).toBe(202);
    },
  );

  test.each([
    ['UCODE G2XM', 204],
    ['UCODE G2iM', 0],
  ])('a read-protected %s sends zeros until it is reset with its password', async (chip, onRead) => {
    const { nxp, read, ids } = await withPassword(chip);
    await nxp.readProtect(EPC, secured);
    expect([await ids(), await resultOf(read('user', 0, 2, PASSWORD))]).toEqual([[ZEROS], onRead]);
    expect(await resultOf(nxp.resetReadProtect(ZEROS, { password: 1 }))).toBe(212);
    await nxp.resetReadProtect(ZEROS, secured);
    expect(await ids()).toEqual([EPC]);
  });

  test('ChangeConfig flips bits, so sending it twice undoes it; when open it succeeds and does nothing', async () => {
    const { nxp, read } = await withPassword('UCODE G2iM');
    const after = (options) =>
      nxp.toggleConfig(EPC, NXP_CONFIG.protectUser, options).then(() => read('epc', 64, 2));
    expect([await after({}), await after(secured), await after(secured)]).toEqual(['0040', '0048', '0040']);
  });

  test('a G2iM takes a plain write to its config word and to the end of its TID bank', async () => {
    const { read, write } = oneTag('UCODE G2iM');
    expect([await write('tid', 10, '1234'), await write('tid', 12, '12'.repeat(14))]).toEqual([209, 0]);
    await write('epc', 64, '0042');
    expect(await read('tid', 0, 12)).toBe('E200680A'.padEnd(24, '0'));
  });

  test('with a zero access password, or on another chip, the commands do nothing', async () => {
    for (const { source, ids } of [oneTag('UCODE G2XM'), await withPassword('M730')])
      expect([await resultOf(source.nxp.readProtect(EPC)), await ids()]).toEqual([212, [EPC]]);
  });
});

describe('older air protocols', () => {
  async function speaking(protocol) {
    const { reader, source } = connectDemo({ scene: 'desk' });
    await reader.radio.setProtocol(protocol);
    const [{ id, type }, ...others] = await source.inventory();
    expect([type, others]).toEqual([protocol, []]);
    return { reader, source, id, ids: async () => (await source.inventory()).map((read) => read.id) };
  }

  test('ISO 18000-6B memory is written and locked by the byte', async () => {
    const { reader, source, id } = await speaking('iso18000-6b');
    const write = (addressBytes, data) => resultOf(source.iso6b.write(id, { addressBytes, data }));
    await source.iso6b.blockWrite(id, { addressBytes: 20, data: '11223344', byteMask: 0b1010 });
    await source.iso6b.lockByte(id, 22);
    expect([await write(21, 'AABBCC'), await write(0, '00'), await write(224, '00')]).toEqual([
      209, 209, 205,
    ]);
    expect(toHex(await source.iso6b.read(id, { addressBytes: 20, lengthBytes: 4 }))).toBe('11AA3300');
    await reader.radio.setProtocol('gen2');
    expect(await write(30, '00')).toBe(115);
  });

  test.each([
    ['select-equal', 'E0', 0],
    ['select-not-equal', 'E0', 207],
    ['select-greater', 'DF', 0],
    ['select-lower', 'DF', 207],
    ['unselect-equal', 'E0', 207],
    ['unselect-lower', 'DF', 0],
  ] as const)('a 6B UID that starts with E0 meets %s %s with result %i', async (operation, first, code) => {
    const { source } = await speaking('iso18000-6b');
    const data = first.padEnd(16, '5');
    expect(
      await resultOf(source.iso6b.groupSelect({ operation, addressBytes: 0, byteMask: 0x80, data })),
    ).toBe(code);
  });

  test('a Class 1 Gen 1 tag is programmed, locked and killed', async () => {
    const { source, ids } = await speaking('c1g1');
    await source.legacy.programC1g1(EPC, { password: 0xa5, lock: true });
    expect(await resultOf(source.legacy.programC1g1(ZEROS, { password: 0, lock: false }))).toBe(209);
    expect([await resultOf(source.legacy.killC1g1(EPC, { password: 1 })), await ids()]).toEqual([213, [EPC]]);
    await source.legacy.killC1g1(EPC, { password: 0xa5 });
    expect(await ids()).toEqual([]);
  });

  test('an EPC 1.19 tag takes a new id', async () => {
    const { source, id, ids } = await speaking('epc119');
    await source.legacy.programEpc119(id, EPC);
    expect(await ids()).toEqual([EPC]);
  });
});
