import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { TagRead } from '../../../electron/driver';
import { Framer } from '../../../electron/driver/protocol/framer';
import { StringCache } from '../../../electron/driver/protocol/string-cache';
import { Random } from '../../../electron/simulator/random';
import { viewOf } from '../../../shared/hex';
import { inTime, pass, withFakeTime } from '../../support/fake-time';
import {
  attribute,
  closedReply,
  hex,
  idOf,
  openReply,
  record,
  result,
  TYPE,
  u16,
} from '../../support/wire-bytes';
import { cut, EPC, powerReply, scripted } from './scripted';

withFakeTime();

const SEEDED = { seed: 20240506, numRuns: 200 };
const REQUEST = '800100000000535800120000000800010013';
const bytes = (maxLength, minLength = 0) => fc.uint8Array({ minLength, maxLength }).map(hex);
const offsets = fc.array(fc.nat(), { maxLength: 60 });
/** Among the ids are some that look like the end of a stream, or the start of a frame. */
const tags = fc.array(
  fc.record({
    id: fc.oneof(bytes(62), fc.constantFrom(result(), closedReply(REQUEST), 'ABAB')),
    rssiRaw: fc.integer({ min: -32768, max: 32767 }),
    tid: fc.option(bytes(24, 1), { nil: undefined }),
  }),
  { minLength: 1, maxLength: 12 },
);
const extrasOf = ({ rssiRaw, tid = '' }) =>
  attribute(TYPE.rssi, u16(rssiRaw)) +
  attribute(TYPE.length, u16(tid.length / 2)) +
  (tid && attribute(TYPE.value, tid));
const UNKNOWN = attribute(0x0999, 'C0FFEE');

async function streamed(chunks, options = {}) {
  const { source } = scripted((request) => {
    if (request === 'AB') return undefined;
    return idOf(request) === 0 ? chunks : closedReply(request);
  });
  const reads: TagRead[] = [];
  const stream = await inTime(
    source.startInventory({ ...options, onReads: (batch) => reads.push(...batch) }),
  );
  return { reads, stream, end: await inTime(stream.stop()) };
}

test('any split of a stream gives the same tags, in every opening and record form', async () => {
  const opening = fc.constantFrom(openReply(REQUEST), openReply(REQUEST) + result(), closedReply(REQUEST));
  const gap = fc.constantFrom('', UNKNOWN);
  await fc.assert(
    fc.asyncProperty(
      tags,
      opening,
      fc.boolean(),
      gap,
      offsets,
      async (sent, start, compact, between, cuts) => {
        const records = sent.map(
          (tag) => (compact ? attribute(TYPE.id, tag.id) : record(tag.id)) + between + extrasOf(tag),
        );
        const { reads, end } = await streamed(cut(start + records.join('') + result(), cuts), {
          rssi: true,
          tid: true,
          compact,
        });
        expect(reads).toMatchObject(sent);
        expect(end).toEqual({ reason: 'finished' });
      },
    ),
    SEEDED,
  );
});

test('the short cut for plain records reads what the general parser reads, from a damaged stream too', async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom('', '00', '0C', 'FB', 'FFFF', UNKNOWN)), {
    maxLength: 3,
  });
  const timeless = ({ reads, stream }) => [
    reads.map((read) => ({ ...read, receivedAtMs: 0 })),
    stream.damagedRecords,
  ];
  await fc.assert(
    fc.asyncProperty(tags, damage, async (some, changes) => {
      const sent = [...some, ...some, ...some].map(({ id, rssiRaw }) => ({ id, rssiRaw }));
      let records = sent.map(({ id, rssiRaw }) => record(id) + attribute(TYPE.rssi, u16(rssiRaw))).join('');
      for (const [place, replacement] of changes) {
        const at = 2 * (place % (records.length / 2));
        records = records.slice(0, at) + replacement + records.slice(at + 2);
      }
      const whole = await streamed([openReply(REQUEST), records], { rssi: true });
      // No piece is long enough for the short cut.
      const inPieces = await streamed([openReply(REQUEST), ...records.match(/.{1,80}/g)], { rssi: true });
      expect(timeless(whole)).toEqual(timeless(inPieces));
      expect(changes.length > 0 ? sent : whole.reads).toMatchObject(sent);
    }),
    SEEDED,
  );
});

test('ids that differ in one byte are never taken for each other, however many there are', () => {
  const cache = new StringCache(8, (id) => id.toString('hex'));
  const random = new Random(3);
  for (let read = 0; read < 20_000; read++) {
    const id = Buffer.alloc(1 + random.below(18));
    id[random.below(id.length)] = random.below(4);
    expect(cache.get(viewOf(id), 0, id.length)).toBe(id.toString('hex'));
  }
});

test('any split of a one-shot reply gives the same tags, whatever noise comes first', async () => {
  await fc.assert(
    fc.asyncProperty(tags, bytes(40), offsets, async (sent, noise, cuts) => {
      const records = sent.map((tag) => record(tag.id) + extrasOf(tag)).join('');
      const { source } = scripted((request) => cut(noise + closedReply(request, records), cuts));
      expect(await inTime(source.inventory({ rssi: true, tid: true }))).toMatchObject(sent);
    }),
    SEEDED,
  );
});

test('noise between records loses none of them', async () => {
  await fc.assert(
    fc.asyncProperty(bytes(60, 1), offsets, async (noise, cuts) => {
      const stream = openReply(REQUEST) + record('0001') + noise + record('0002') + record('0003') + result();
      expect((await streamed(cut(stream, cuts))).reads.map(({ id }) => id)).toEqual(['0001', '0002', '0003']);
    }),
    SEEDED,
  );
});

test('noise inside an id drops that record and counts it, where an RSSI was to follow', async () => {
  const damaged = record(EPC, -600).replace(EPC, `${EPC.slice(0, 8)}5A5A5A${EPC.slice(8)}`);
  const { reads, stream } = await streamed(openReply(REQUEST) + damaged + record('0002', -500) + result(), {
    rssi: true,
  });
  expect(reads.map(({ id }) => id)).toEqual(['0002']);
  expect(stream.damagedRecords).toBe(1);
});

test('a one-shot reply with a damaged record fails, and is not taken for fewer tags', async () => {
  const damaged = record('0002').replace(attribute(TYPE.idLength, '0002'), attribute(TYPE.idLength, '0004'));
  const { source } = scripted((request) => closedReply(request, record(EPC) + damaged));
  await expect(source.inventory()).rejects.toMatchObject({ code: 'bad-reply' });
});

test('a reply cut short at any byte does not spoil the next command', async () => {
  for (let length = 0; length < 36; length++) {
    const { reader, transport } = scripted((request) => powerReply(request, 100).slice(0, length * 2));
    await expect(inTime(reader.radio.getPowerMw())).rejects.toMatchObject({ code: 'timeout' });
    transport.answer = (request) => powerReply(request, 200);
    expect(await reader.radio.getPowerMw()).toBe(200);
  }
});

/** Pure chance never gets past a header, so pieces of real traffic are mixed in. */
const junk = fc
  .array(
    fc.oneof(
      bytes(30),
      fc
        .tuple(
          fc.constantFrom(
            openReply(REQUEST),
            closedReply(REQUEST, record(EPC)),
            record(EPC, -1),
            result(),
            UNKNOWN,
          ),
          offsets,
        )
        .map(([piece, cuts]) => cut(piece, cuts.slice(0, 1))[0]),
      fc.tuple(fc.nat(255), bytes(9)).map(([type, value]) => attribute(type, value)),
    ),
    { maxLength: 25 },
  )
  .map((pieces) => pieces.join(''));

test('random bytes never hang or crash a command or a stream, and the link works afterwards', async () => {
  await fc.assert(
    fc.asyncProperty(
      junk,
      fc.constantFrom('', openReply(REQUEST)),
      fc.boolean(),
      async (noise, opening, isStream) => {
        const { reader, source, transport } = scripted((request) =>
          request === 'AB' ? undefined : opening + noise,
        );
        const call = isStream
          ? source
              .startInventory({ rssi: true, tid: true, onReads: () => undefined })
              .then((stream) => stream.stop())
          : source.inventory({ pc: true });
        expect(
          await inTime(
            call.then(
              () => 'ReaderError',
              (error) => error.name,
            ),
          ),
        ).toBe('ReaderError');
        transport.answer = (request) => powerReply(request, 316);
        expect(await inTime(reader.radio.getPowerMw())).toBe(316);
      },
    ),
    { ...SEEDED, numRuns: 500 },
  );
});

test.each([false, true])(
  'the framer holds at most one frame and accounts for every byte (streaming: %s)',
  (isStreaming) => {
    let accounted = 0;
    const framer = new Framer('reply', {
      frame: (frame) => (accounted += frame.bytes.length),
      attribute: (_type, _view, _start, size) => (accounted += 6 + size),
      noise: (noise) => (accounted += noise.length),
    });
    framer.acceptsBareAttributes = isStreaming;
    // The worst case: it claims to be the longest frame there is, and stays plausible almost to the end.
    const bait = Buffer.from(`0001000000005358FFFF${attribute(TYPE.command, '0013')}0000FFE0004D`, 'hex');
    const random = new Random(7);
    let [pushed, mostHeld] = [0, 0];
    while (pushed < 1_000_000) {
      const chunk = random.next() < 0.1 ? bait : random.bytes(random.below(4000));
      framer.push(chunk);
      pushed += chunk.length;
      mostHeld = Math.max(mostHeld, framer.heldBytes);
    }
    expect(accounted + framer.heldBytes).toBe(pushed);
    expect(mostHeld).toBeGreaterThan(60_000);
    expect(mostHeld).toBeLessThanOrEqual(0xffff + 6);
  },
);

test('an open-ended reply that never ends is given up', async () => {
  const { reader, transport } = scripted(openReply);
  const download = reader.buffer.read().catch((error) => error);
  await pass(0);
  const megabyte = attribute(TYPE.value, '00'.repeat(1000)).repeat(1000);
  for (let sent = 0; sent < 40; sent++) transport.feed(megabyte);
  expect(await download).toMatchObject({
    code: 'bad-reply',
    details: expect.stringContaining('does not end'),
  });
});
