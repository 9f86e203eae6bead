// The vendor's SDK rejects a reply whose attributes differ from these recordings in type, order or size.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { leftOutAs } from '../../conformance/departures';
import { ownRecordings } from '../../conformance/recording';
import { createDemo } from '../../support/demo';
import { withFakeTime } from '../../support/fake-time';
import * as wire from '../../support/wire-bytes';
import { rawHost } from './bench';
import { arrange } from './recorded-field';

withFakeTime();

const { TYPE } = wire;
const recordings = ownRecordings().filter(({ steps }) => wire.isFrame(steps[0]?.request ?? ''));
const recorded = (wanted) => recordings.find(({ id }) => id === wanted)!;
const resultIn = (reply) => parseInt(reply.slice(-4), 16);

/** Firmware, reader information and the three network addresses: text of any length. */
const FREE_TEXT = [0x5c, 0x76, 0x58, 0x59, 0x5a];

/** The recorded replies are all successes, but no reader or tag could give one to these requests. */
const REFUSALS = {
  'SetPower-3': [183, '70 W'],
  'KillTag_EPC_C1G2-2': [213, 'a kill password of zero'],
  'NXP_ReadProtect-1': [212, 'no password'],
  'NXP_ChangeEAS-2': [212, 'a password of zero'],
  'NXP_ChangeEAS-3': [212, 'no password'],
  'CustomCommand_EPC_C1G2-2': [200, 'a routine that does not exist'],
  'CustomCommand_EPC_C1G2-3': [200, 'an EM4325 routine'],
} as const;
/** Other recordings of the same requests have the layout that the demo reader uses. */
const OTHER_FORMS = ['NXP_ReadProtect-2', 'stream-closed-ack', 'manual-continuous'];

/** Tags answer in any order, and a stream repeats them. */
function layoutOf(reply, isStream) {
  const isCompact = !wire.attributesOf(reply).some(({ type }) => type === TYPE.source);
  const groups: string[] = [];
  for (const { type, value } of wire.attributesOf(reply)) {
    const shape = `${type.toString(16)}:${FREE_TEXT.includes(type) ? value.slice(-2) : value.length / 2} `;
    const startsGroup = [TYPE.command, TYPE.result, isCompact ? TYPE.id : TYPE.source].includes(type);
    groups.push(startsGroup ? shape : groups.pop() + shape);
  }
  const records = groups.slice(1, -1).sort();
  return {
    header: reply.slice(0, 16),
    length: wire.isOpenEnded(reply) ? 'open' : parseInt(reply.slice(16, 20), 16) === reply.length / 2,
    command: wire.commandOf(reply),
    attributes: [groups[0], ...(isStream ? new Set(records) : records), groups.at(-1)],
    result: resultIn(reply),
  };
}

async function answerTo(exchange, request) {
  const demo = createDemo({ scene: 'tray', tags: 0, pace: 'real' });
  arrange(demo.device, exchange);
  const send = rawHost(demo);
  const reply = await send(request, 200);
  demo.pressButton();
  return demo.isStreaming ? reply + (await send('', 50)) + (await send(wire.ABORT)) : reply;
}

describe('the reply has the layout of the recording', () => {
  const sound = recordings.filter(
    (exchange) =>
      (!exchange.kind || exchange.suggestedRequest) &&
      !leftOutAs(exchange) &&
      !REFUSALS[exchange.id] &&
      !OTHER_FORMS.includes(exchange.id),
  );

  test.each(sound)('$id', async (exchange) => {
    const isStream = exchange.call === 'EventInventoryTag';
    const request = exchange.suggestedRequest ?? exchange.steps[0].request;
    let expected = isStream ? exchange.steps.map(({ reply }) => reply).join('') : exchange.steps[0].reply;
    expected = wire.withCommand(expected, wire.commandOf(request));
    // That reply goes with the defective request, which asks for no extras.
    if (exchange.id === 'inventory-bank-flags-dropped') {
      exchange = recorded('inventory-bank-flags');
      expected = exchange.steps[0].reply;
    }
    expect(layoutOf(await answerTo(exchange, request), isStream)).toEqual(layoutOf(expected, isStream));
  });
});

test.each([
  ...Object.entries(REFUSALS).map(([id, [code, reason]]) => [id, code, reason]),
  ['LockTag_EPC_C1G2-5', 200, 'the SDK drops the password'],
  ['LockBlockPermalock_EPC_C1G2-1', 200, 'the SDK names no tag'],
  ['ReadBlockPermalock_EPC_C1G2-1', 200, 'the SDK names no tag'],
  ['NXP_ResetReadProtect-1', 212, 'the SDK sends a password of zero'],
  ['SL900A_EndLog-1', 200, 'the SDK sends StartLog without a time'],
  ['old-SetAdminPassword', 127, 'the SDK sends another command'],
  ['ReadTagData_EPC_C1G2-9', 200, 'an odd length'],
  ['ReadTagData_EPC_C1G2-10', 200, 'over 128 bytes'],
  ['inventory-sub-read', 200, 'an inventory sub-command'],
  ['PrintScreen-1', 127, 'no display'],
  ['NXP_ReadProtect-2', 0, 'the byte that the SDK ignores is left out'],
  ['WriteTagData_EPC_C1G2-9', 0, 'data beyond the length is ignored'],
  ['QueryAck_EPC_C1G2-1', 0, 'the SDK sends Query'],
])('%s, as the SDK sends it, gets a bare result %i: %s', async (id, code) => {
  const [{ request }] = recorded(id).steps;
  expect(await answerTo(recorded(id), request)).toBe(wire.closedReply(request, '', code));
});

test("a refused stream is open-ended, since the vendor's libraries ignore the code in a closed frame", async () => {
  const [{ request, reply }] = recorded('stream-refused').steps;
  const send = rawHost(createDemo({ model: 'A941M' }));
  expect(await send(request.replace(/0006$/, '0007'))).toBe(reply);
});

test('an abort with no stream gets no answer, alone or glued to a request', async () => {
  const [{ request }] = recorded('GetPower-1').steps;
  const send = rawHost(createDemo());
  expect(await send(wire.ABORT, 1000)).toBe('');
  expect(wire.valueOf(await send(wire.ABORT + request), TYPE.power)).toBe('000001F4');
});

test('a request may come in pieces, but is dropped if they come too slowly', async () => {
  const [{ request }] = recorded('GetPower-1').steps;
  const send = rawHost(createDemo());
  await send(request.slice(0, 10), 100);
  expect(resultIn(await send(request.slice(10)))).toBe(0);
  await send(request.slice(0, 10), 1000);
  expect(await send(request.slice(10), 1000)).toBe('');
});

test('a stream hears nothing but the abort byte, even one inside a request', async () => {
  const demo = createDemo({ tags: 0 });
  const send = rawHost(demo);
  await send(recorded('stream-abort').steps[0].request);
  expect(await send(wire.withId(recorded('GetPower-1').steps[0].request, 0xab), 100)).toBe('');
  expect(await send(wire.ABORT)).toBe(wire.result());
});

test('a request with any values gets a well-formed answer', async () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(0, 1, 2, 3, 0x7f, 0x80, 0xff)), {
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(fc.nat(), changes, async (choice, edits) => {
      const exchange = recordings[choice % recordings.length];
      const original = exchange.suggestedRequest ?? exchange.steps[0].request;
      const attributes = wire
        .attributesOf(original)
        .map(({ type, value }) => ({ type, value: Buffer.from(value, 'hex') }));
      for (const [which, where, byte] of attributes.length > 1 ? edits : []) {
        const { value } = attributes[1 + (which % (attributes.length - 1))];
        value[where % value.length] = byte;
      }
      const body = attributes.map(({ type, value }) => wire.attribute(type, wire.hex(value))).join('');
      const reply = await answerTo(exchange, original.slice(0, 20) + body);
      expect(wire.commandOf(reply)).toBe(wire.commandOf(original));
      expect(wire.attributesOf(reply).at(-1)?.type).toBe(TYPE.result);
    }),
    { seed: 20240506, numRuns: 1500, unbiased: true },
  );
});
