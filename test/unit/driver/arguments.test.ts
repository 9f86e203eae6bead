import { expect, test } from 'vitest';
import { connect, lockPayload, openSerial, openTcp } from '../../../electron/driver';
import { closedReply } from '../../support/wire-bytes';
import { EPC, scripted } from './scripted';

const READ = { bank: 'user', addressBytes: 0, lengthBytes: 2 };
const WRITE = { bank: 'user', addressBytes: 0, data: '1234' };
const onReads = () => undefined;
const read =
  (changes, target: unknown = EPC) =>
  ({ source }) =>
    source.gen2.read(target, { ...READ, ...changes });
const write =
  (changes, target: unknown = EPC) =>
  ({ source }) =>
    source.gen2.write(target, { ...WRITE, ...changes });
const network =
  (changes) =>
  ({ reader }) =>
    reader.system.setNetwork({
      ipAddress: '192.0.2.1',
      netMask: '255.255.255.0',
      gateway: '192.0.2.2',
      ...changes,
    });

test.each([
  ['an odd address', read({ addressBytes: 1 }), /address must be an even/],
  ['an odd length', read({ lengthBytes: 3 }), /length must be an even/],
  ['no length', read({ lengthBytes: 0 }), /length in bytes/],
  ['a negative address', write({ addressBytes: -2 }), /address in bytes/],
  ['an address as text', write({ addressBytes: '4' }), /address in bytes/],
  ['a span past the last address', read({ addressBytes: 65_534, lengthBytes: 4 }), /reach past/],
  ['a bank by number', write({ bank: 3 }), /bank must be one of/],
  ['odd data', write({ data: '123456' }), /data must be an even/],
  ['no data', write({ data: '' }), /data must be 2 to/],
  ['data that is not hex', write({ data: '12G4' }), /hexadecimal/],
  ['data as a list of numbers', write({ data: [1, 300] }), /hexadecimal/],
  ['no tag', write({}, null), /tag's id/],
  ['an empty id', write({}, ''), /tag's id must be 1 to 64/],
  ['an id too long', write({}, '00'.repeat(65)), /tag's id must be 1 to 64/],
  ['a mask of no bits', write({}, { mask: { bank: 'tid', data: '' } }), /length in bits/],
  [
    'a mask longer than its data',
    write({}, { mask: { bank: 'tid', data: 'E2', lengthBits: 9 } }),
    /fewer than/,
  ],
  ['a mask over 255 bits', read({}, { mask: { bank: 'user', data: '00'.repeat(32) } }), /to 255/],
  ['a mask on the reserved bank', read({}, { mask: { bank: 'reserved', data: '00' } }), /mask's bank/],
  ['a mask where only an id will do', ({ source }) => source.nxp.readProtect({ mask: {} }), /cannot address/],
  [
    'a password too large',
    write({ password: 2 ** 32 }),
    /^The password must be a whole number from 0 to 4294967295\.$/,
  ],
  [
    'a password as text',
    write({ password: '12345678' }),
    /^The password must be a whole number from 0 to 4294967295\.$/,
  ],
  ['a timeout that timers cannot hold', write({ timeoutMs: Infinity }), /timeout/],
  [
    'a timeout that is no number',
    ({ source }) => source.startInventory({ onReads, timeoutMs: NaN }),
    /timeout/,
  ],
  [
    'a lock payload over 20 bits',
    ({ source }) => source.gen2.lock(EPC, { payload: 0x100000 }),
    /lock payload/,
  ],
  [
    'a misspelt lock state',
    ({ source }) => source.gen2.lock(EPC, { payload: lockPayload({ epc: 'lock' }) }),
    /lock payload/,
  ],
  ['a kill without a password', ({ source }) => source.gen2.kill(EPC, {}), /password/],
  ['an EPC over 31 words', ({ source }) => source.gen2.programId('00'.repeat(64)), /EPC must be 2 to 62/],
  [
    'an odd block',
    ({ source }) => source.gen2.blockWrite(EPC, { ...WRITE, blockBytes: 3 }),
    /block must be an even/,
  ],
  ['half a permalock mask', ({ source }) => source.gen2.permalockBlocks(EPC, { mask: 'A0' }), /block mask/],
  [
    '6B memory past 255',
    ({ source }) => source.iso6b.write(EPC, { addressBytes: 255, data: '0102' }),
    /past byte 255/,
  ],
  [
    'part of a 6B block',
    ({ source }) => source.iso6b.blockWrite(EPC, { addressBytes: 8, data: '01' }),
    /multiples of 4/,
  ],
  [
    'a Gen 1 id of 10 bytes',
    ({ source }) => source.legacy.programC1g1('00'.repeat(10), { password: 0, lock: false }),
    /8 or 12/,
  ],
  ['a log start before 2010', ({ source }) => source.sl900a.startLog(EPC, new Date(0)), /year/],
  ['a fraction of a milliwatt', ({ reader }) => reader.radio.setPowerMw(316.2), /power in mW/],
  ['a fifth antenna', ({ source }) => source.addReadPoint('Ant4'), /antenna must be one of/],
  ['a switch as text', ({ reader }) => reader.radio.setCarrier('false'), /true or false/],
  ['an unknown setting', ({ source }) => source.set('Q', 4), /setting must be one of/],
  ['a session by number', ({ source }) => source.set('session', 2), /S0, S1/],
  [
    'a day that does not exist',
    ({ reader }) => reader.system.setDateTime('2023-02-29 00:00:00'),
    /valid Date/,
  ],
  ['a bad IP address', network({ ipAddress: '192.0.2.256' }), /IP address/],
  ['a network mask with a hole', network({ netMask: '255.0.255.0' }), /ones followed by zeros/],
  ['a stream with no listener', ({ source }) => source.startInventory({}), /onReads/],
  [
    'a button without repeats',
    ({ source }) => source.startInventory({ onReads, eventTrigger: true, continuous: false }),
    /button/,
  ],
  ['a TCP port out of range', () => openTcp('127.0.0.1', 70_000), /port must be/],
  ['a serial port with no name', () => openSerial('', 115_200), /port must be given/],
  ['the demo address', () => connect('demo'), /readpoint simulate/],
])('%s is refused before a byte is sent', async (_, call, wording) => {
  const subject = scripted(closedReply);
  await expect(call(subject)).rejects.toMatchObject({
    code: 'invalid-argument',
    message: expect.stringMatching(wording),
  });
  expect(subject.transport.sent).toEqual([]);
});
