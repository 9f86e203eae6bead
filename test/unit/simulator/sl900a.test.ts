import { expect, test } from 'vitest';
import { celsiusOfCode, packApplicationData, packDelay, toHex } from '../../../electron/driver';
import { pass, withFakeTime } from '../../support/fake-time';
import { EPC, oneTag, resultOf } from './bench';

withFakeTime();

const DENSE = {
  form: 'dense',
  rolling: false,
  external1: false,
  external2: false,
  temperature: true,
  battery: false,
  intervalSeconds: 60,
} as const;
const LIMITS = { extremeLower: 100, lower: 400, upper: 600, extremeUpper: 700 };

/** A logger whose temperature goes through `codes`, one a minute. */
async function logging(codes, mode = {}, { delaySteps = 0, applicationWords = 0 } = {}) {
  const bench = oneTag('SL900A');
  const { sl900a } = bench.source;
  const startMs = Date.now();
  bench.tag.celsiusAt = (timeMs) =>
    celsiusOfCode(codes[Math.floor((timeMs - startMs) / 60_000) % codes.length]);
  await sl900a.setLogMode(EPC, { ...DENSE, ...mode });
  await sl900a.setLogLimits(EPC, LIMITS);
  await sl900a.initialize(EPC, {
    delay: packDelay(delaySteps),
    applicationData: packApplicationData(applicationWords),
  });
  await sl900a.startLog(EPC, new Date('2024-05-06T12:30:45Z'));
  return { ...bench, sl900a, minutes: (count) => pass(count * 60_000), state: () => sl900a.getLogState(EPC) };
}

test('it packs a temperature a minute into ten bits each, until the log is ended', async () => {
  const { sl900a, read, minutes, state } = await logging([0x2aa, 0x3ff]);
  await minutes(7);
  expect(await state()).toMatchObject({ active: true, measurements: 8, addressPointer: 5, full: false });
  await sl900a.endLog(EPC);
  await minutes(5);
  expect(await state()).toMatchObject({ active: false, measurements: 8 });
  expect(await read('user', 0, 12)).toBe('AABFFAABFFAABFFAABFF0000');
});

test("it waits out its delay, keeps clear of the application's words, and reports its set-up", async () => {
  const { sl900a, read, state } = await logging(
    [635],
    { battery: true, rolling: true, intervalSeconds: 600 },
    { delaySteps: 7, applicationWords: 2 },
  );
  await pass(7 * 512_000 - 1);
  expect((await state()).measurements).toBe(0);
  await pass(1);
  expect(await read('user', 0, 8)).toBe('00000000CA7B0000');
  const setup = await sl900a.getMeasurementSetup(EPC);
  expect(toHex(setup.bytes)).toMatch(/^394CC7AD.{10}1304B000700100$/);
  expect(setup).toMatchObject({
    startTime: new Date('2024-05-06T12:30:45Z'),
    limits: LIMITS,
    delaySeconds: 3584,
  });
});

test.each([
  [false, { overwritten: false, timesOverwritten: 0, addressPointer: 525 }],
  [true, { overwritten: true, timesOverwritten: 1, addressPointer: 0 }],
])('it is full after 841 samples, and counts on (rolling: %s)', async (rolling, expected) => {
  const { minutes, state } = await logging([500], { rolling });
  await minutes(840);
  expect(await state()).toMatchObject({ measurements: 841, full: false });
  await minutes(1);
  expect(await state()).toMatchObject({ measurements: 842, full: true, ...expected });
});

test.each([
  ['out-of-limits', '028A000102EE0002012C00040000'],
  ['limit-crossings', '028A000101F40003012C00040000'],
])('the %s form stores those samples with their numbers', async (form, stored) => {
  const { read, minutes, state } = await logging([500, 650, 750, 500, 300], { form });
  await minutes(4);
  expect(await read('user', 0, 14)).toBe(stored);
  expect((await state()).limitCounts).toEqual({ extremeLower: 0, lower: 1, upper: 2, extremeUpper: 1 });
});

test('settings are refused while it logs, and initialising clears the counters', async () => {
  const { sl900a, state } = await logging([500]);
  expect(await resultOf(sl900a.setLogMode(EPC, DENSE))).toBe(212);
  await sl900a.endLog(EPC);
  await sl900a.initialize(EPC, { delay: 0, applicationData: 0 });
  expect((await state()).measurements).toBe(0);
});

test('it reads its sensors and battery on demand', async () => {
  const { tag, source } = oneTag('SL900A');
  tag.celsiusAt = () => 25;
  expect(await source.sl900a.getSensorValue(EPC, 'temperature')).toEqual({
    adError: false,
    rangeLimit: 0,
    code: 635,
  });
  expect(await source.sl900a.getBatteryLevel(EPC)).toMatchObject({ cell: '3V', millivolts: 3010 });
});

test('a system password shuts out settings until the area is opened', async () => {
  const { sl900a } = oneTag('SL900A').source;
  await sl900a.setPassword(EPC, 'system', 7);
  expect([
    await resultOf(sl900a.setLogMode(EPC, DENSE)),
    await resultOf(sl900a.openArea(EPC, 'system', 8)),
  ]).toEqual([212, 212]);
  await sl900a.openArea(EPC, 'system', 7);
  expect(await resultOf(sl900a.setLogMode(EPC, DENSE))).toBe(0);
});
