import { describe, expect, test } from 'vitest';
import {
  approveFirstTag,
  closeJob,
  replaceLabel,
  topUp,
  writeOff,
} from '../../../electron/services/encoding/decisions';
import { jobPasswordsOf } from '../../../electron/services/encoding/job-passwords';
import { findingsOf, jobDetail } from '../../../electron/services/encoding/reports';
import { demand, RESULT } from '../../../electron/simulator/refusal';
import { FACTORY_EPC } from '../../../electron/simulator/scenes/scene-kit';
import { WORD } from '../../../shared/gen2';
import { fromHex, toHex } from '../../../shared/hex';
import { pass, withFakeTime } from '../../support/fake-time';
import { IS_STRICT } from '../../support/temperament';
import {
  contentsOf,
  epcOf,
  isChange,
  LONG_ENOUGH_MS,
  openFloor,
  PROTECTED,
  rangeSpec,
  WITH_MASK,
  WITHOUT_MASK,
  words,
} from './floor';

withFakeTime();

const FOR_GOOD = { protection: { access: 'fixed', kill: 'none', lock: 'permanent-epc' } };

describe.for([WITH_MASK, WITHOUT_MASK])('on the %s', (model) => {
  test('a tag is written, protected and locked, and is left alone when it returns', async () => {
    const floor = await openFloor(model);
    const job = await floor.job(
      rangeSpec(7, 2, { ...PROTECTED, userMemory: { format: 'text', value: 'LOT' } }),
    );
    const tag = floor.label();
    floor.start(job);
    expect(words(await floor.present(tag))).toEqual(['PASS']);
    expect([tag.epcHex, toHex(tag.memory.user).slice(0, 8), tag.locks.epc]).toEqual([
      epcOf(7),
      '4C4F5400',
      'locked',
    ]);
    const { accessPassword, killPassword } = tag;
    expect(jobPasswordsOf(floor.studio, tag.tidHex)).toEqual({
      jobName: 'Batch',
      accessPassword,
      killPassword,
    });
    expect(JSON.stringify(floor.verdicts) + floor.studio.wireLog.toText([])).not.toContain(
      toHex(tag.memory.reserved).slice(8),
    );

    const commands = floor.listen();
    expect(words(await floor.present(tag))).toEqual(['ALREADY DONE']);
    expect(commands.filter(isChange)).toEqual([]);
  });

  test('a half-written tag keeps its serial, and is finished when it returns', async () => {
    const floor = await openFloor(model);
    const job = await floor.job(rangeSpec(1, 2));
    const [first, second, third] = floor.labels(3);
    floor.start(job);
    expect(words(await floor.halfWrite(first))).toEqual(['write-failed']);
    expect([FACTORY_EPC, epcOf(1)]).not.toContain(first.epcHex);
    await floor.present(second);
    expect(words(await floor.present(third))).toEqual(['NOT NEEDED']);
    expect(floor.run.board.status.waiting.kind).toBe('unfinished');
    await floor.present(first);
    expect([first.epcHex, second.epcHex, third.epcHex]).toEqual([epcOf(1), epcOf(2), FACTORY_EPC]);
    expect(await floor.ended()).toEqual({ reason: 'finished' });
    expect(jobDetail(floor.studio, job.id).failures).toEqual([]);
  });

  test('a write that stops at any word never leaves the EPC of another tag', async () => {
    const floor = await openFloor(model);
    floor.start(await floor.job(rangeSpec(65_536, 2)));
    await floor.present(floor.label());
    const tag = floor.label();
    const held = new Set();
    const writeWord = tag.writeWord.bind(tag);
    tag.writeWord = (...args) => {
      writeWord(...args);
      held.add(tag.epcHex);
    };
    await floor.present(tag);
    expect(held).toContain(epcOf(65_537));
    expect(held).not.toContain(epcOf(65_536));
  });

  test('a link that drops in the middle of a tag costs nothing', async () => {
    const floor = await openFloor(model);
    floor.start(await floor.job(rangeSpec(1, 1, PROTECTED)));
    floor.demo.inject('drop-link', { command: 'WriteTagData', skip: 4 });
    expect(words(await floor.present(floor.label(), 5000))).toEqual(['PASS']);
  });

  test('a chip without a serial number is encoded alone, and known again by its EPC', async () => {
    const floor = await openFloor(model);
    floor.start(await floor.job(rangeSpec(1, 3)));
    const [first, second] = [floor.label('Unlisted'), floor.label('Unlisted')];
    expect(await floor.present([first, second])).toEqual([]);
    const verdicts = [
      ...(await floor.present(first)),
      ...(await floor.present(second)),
      ...(await floor.present(first)),
    ];
    expect(words(verdicts)).toEqual(['PASS', 'PASS', 'ALREADY DONE']);
    expect([first.epcHex, second.epcHex]).toEqual([epcOf(1), epcOf(2)]);
  });

  test('the verify pass finds what is missing, wrong, duplicate and not locked, and changes nothing', async () => {
    const floor = await openFloor(model);
    const job = await floor.job(rangeSpec(1, 5, PROTECTED));
    const tags = floor.labels(5);
    floor.start(job);
    for (const tag of tags) await floor.present(tag);
    const [right, , wrong, unlocked, cloned] = tags;
    wrong.memory.epc.set(fromHex(epcOf(99)), 4);
    unlocked.locks.epc = 'unlocked';
    const clone = floor.label('Monza 4QT', cloned.epcHex);
    const before = tags.map(contentsOf);

    floor.start(job, { task: 'verify' });
    await floor.present([right, wrong, unlocked, cloned, floor.label()]);
    await floor.present(clone);
    await floor.pause();
    expect(jobDetail(floor.studio, job.id).checks).toEqual({
      right: 2,
      missing: 1,
      wrong: 1,
      duplicate: 1,
      'not-locked': 1,
      stray: 1,
      unreadable: 0,
    });
    const findings = findingsOf(floor.ledger, jobDetail(floor.studio, job.id), 10);
    expect(findings.map(({ number, result }) => `${number} ${result}`)).toEqual([
      '3 wrong',
      '4 not-locked',
      '5 duplicate',
      'undefined stray',
      '2 missing',
    ]);
    expect(tags.map(contentsOf)).toEqual(before);
  });
});

test('a tray of look-alikes is encoded where the reader picks by TID, and left alone where it does not', async () => {
  const able = await openFloor(WITH_MASK);
  const tray = able.labels(12);
  able.start(await able.job(rangeSpec(1, 12)));
  await able.present(tray);
  expect(new Set(tray.map(({ epcHex }) => epcHex))).toEqual(
    new Set(tray.map((_, index) => epcOf(index + 1))),
  );

  const unable = await openFloor(WITHOUT_MASK);
  const job = await unable.job(rangeSpec(1, 12));
  const commands = unable.listen();
  unable.field.push(...unable.labels(12));
  unable.start(job);
  await pass(2000);
  expect(unable.run.board.status.waiting.message).toMatch(/^12 tags are in the field/);
  await unable.pause();
  unable.start(job, { feed: 'tray' });
  expect((await unable.ended()).problem.code).toBe('no-tray');
  expect(commands.filter(isChange)).toEqual([]);
});

test.for([
  ['not-blank', {}, (floor) => floor.label('Monza 4QT', epcOf(500))],
  ['wrong-chip', { gates: { blankOnly: true, chip: 'M730' } }, (floor) => floor.label()],
  ['weak', { gates: { blankOnly: true, lowestRssi: 0 } }, (floor) => floor.label()],
  ['too-small', { userMemory: { format: 'hex', value: '0001' } }, (floor) => floor.label('Monza R6')],
  ['cannot-protect', PROTECTED, (floor) => floor.label('Monza R6')],
  ['cannot-protect', PROTECTED, (floor) => floor.label('M730')],
  ['cannot-protect', PROTECTED, (floor) => floor.label('Unlisted')],
  ['unwritable', {}, (floor) => Object.assign(floor.label(), { writeMarginDb: 60 })],
  [
    IS_STRICT ? 'unwritable' : 'protected',
    {},
    (floor) => {
      const tag = floor.label();
      tag.locks.epc = 'permanently-locked';
      return tag;
    },
  ],
  [
    'protected',
    PROTECTED,
    (floor) => {
      const tag = floor.label();
      tag.memory.reserved.fill(7);
      return tag;
    },
  ],
])('a tag that is %s fails, unchanged, and costs no serial', async ([cause, extras, make]) => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(1, 2, extras));
  const tag = make(floor);
  const before = contentsOf(tag);
  floor.start(job);
  expect(words(await floor.present(tag, 8000))).toEqual([cause]);
  expect(contentsOf(tag)).toBe(before);
  expect(jobDetail(floor.studio, job.id)).toMatchObject({
    counts: { free: 2 },
    failures: [{ cause, tags: 1 }],
  });
});

test('blank labels left over on a tray are counted', async () => {
  const floor = await openFloor();
  floor.field.push(...floor.labels(5));
  floor.start(await floor.job(rangeSpec(1, 3)));
  await floor.ended();
  expect(floor.run.board.status.leftOver).toBe(2);
});

test('a failure on a tray is not hidden by the passes after it, and lasts until that tag leaves', async () => {
  const floor = await openFloor();
  const { board } = floor.start(await floor.job(rangeSpec(1, 20)));
  floor.field.push(floor.label('Monza 4QT', epcOf(500)), ...floor.labels(4));
  await pass(LONG_ENOUGH_MS);
  expect(board.status.inField).toEqual({ passed: 4, failed: 1, open: 0, gone: 0 });
  floor.field.shift();
  await pass(1000);
  expect(board.status.inField).toEqual({ passed: 4, failed: 0, open: 0, gone: 1 });
});

test('a chip without a serial number that does not take its EPC costs one serial, not one a try', async () => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(1, 20));
  const tag = floor.label('Unlisted');
  const writeWord = tag.writeWord.bind(tag);
  tag.writeWord = (bank, word, value, state) => {
    demand(word !== WORD.epc || value !== 0x3036, RESULT.locked);
    writeWord(bank, word, value, state);
  };
  floor.start(job);
  expect(words(await floor.present(tag, 6000))).toEqual(['write-failed']);
  expect(floor.counts(job).bound).toBe(1);
});

test("another job's tag is never taken, finished or not", async () => {
  const floor = await openFloor();
  const [done, begun] = floor.labels(2);
  floor.start(await floor.job(rangeSpec(1, 5)));
  await floor.present(done);
  await floor.halfWrite(begun);
  await floor.pause();
  floor.start(await floor.job(rangeSpec(6, 5, { gates: { blankOnly: false } }), { name: 'Other' }));
  expect(words(await floor.present([done, begun]))).toEqual(['other-job', 'other-job']);
});

test('a dry run sends no change and leaves the ledger as it was', async () => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(1, 5, FOR_GOOD), { secrets: { access: '1234ABCD' } });
  const commands = floor.listen();
  floor.start(job, { task: 'dry-run' });
  const verdicts = await floor.present([...floor.labels(2), floor.label('Monza 4QT', epcOf(500))]);
  expect(words(verdicts).sort()).toEqual(['WOULD ENCODE', 'WOULD ENCODE', 'not-blank']);
  expect(commands.filter(isChange)).toEqual([]);
  expect(jobDetail(floor.studio, job.id)).toMatchObject({
    counts: { free: 5 },
    failures: [],
    consent: 'none',
  });
});

test('a permanent lock needs typing, and stops after the first tag until that is approved', async () => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(1, 3, FOR_GOOD), { secrets: { access: '1234ABCD' } });
  const tray = floor.labels(3);
  const lockedForGood = () => tray.filter(({ locks }) => locks.epc === 'permanently-locked').length;
  floor.field.push(...tray);
  expect(() => floor.start(job, { typed: 'yes' })).toThrow(/not been confirmed/);
  floor.start(job, { typed: 'LOCK 3 TAGS FOR GOOD' });
  expect([await floor.ended(), lockedForGood()]).toEqual([{ reason: 'first-tag' }, 1]);
  expect(() => floor.start(job)).toThrow(/waits for a look/);
  approveFirstTag(floor.studio, job.id);
  floor.start(job);
  expect([await floor.ended(), lockedForGood()]).toEqual([{ reason: 'finished' }, 3]);
});

test('a serial that was written off goes to no tag; the count is reached from above the range', async () => {
  const floor = await openFloor(WITHOUT_MASK);
  const job = await floor.job(rangeSpec(1, 1));
  await floor.job(rangeSpec(2, 3), { name: 'Neighbour' });
  floor.start(job);
  await floor.halfWrite(floor.label());
  await floor.pause();
  writeOff(floor.studio, job.id, 0, false);
  topUp(floor.studio, job.id);
  floor.start(job);
  const tag = floor.label();
  await floor.present(tag);
  expect([tag.epcHex, floor.rows(job).map(({ state }) => state)]).toEqual([epcOf(5), ['void', 'passed']]);
});

test('a tag that is written off is restored if that was asked for, and refused if not', async () => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(1, 2));
  const [kept, lost] = floor.labels(2);
  const original = contentsOf(kept);
  floor.start(job);
  await floor.halfWrite(kept);
  await floor.halfWrite(lost);
  await floor.pause();
  writeOff(floor.studio, job.id, 0, true);
  writeOff(floor.studio, job.id, 1, false);
  floor.start(job);
  expect(words([...(await floor.present(lost)), ...(await floor.present(kept))])).toEqual([
    'withdrawn',
    'RESTORED',
  ]);
  expect([contentsOf(kept), floor.counts(job).void]).toEqual([original, 2]);
});

test('a replacement label is typed for and recorded, and the old label is refused from then on', async () => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(41, 1));
  const [old, fresh] = floor.labels(2);
  floor.start(job);
  await floor.present(old);
  const order = { jobId: job.id, position: 0, reason: 'Torn' };
  expect(() => replaceLabel(floor.studio, { ...order, typed: 'REPLACE' })).toThrow(/not confirmed/);
  replaceLabel(floor.studio, { ...order, typed: 'REPLACE 41' });
  floor.start(job);
  expect(words([...(await floor.present(old)), ...(await floor.present(fresh))])).toEqual([
    'withdrawn',
    'PASS',
  ]);
  expect(floor.rows(job)).toMatchObject([{ epc: fresh.epcHex, tid: fresh.tidHex, replaced: 1 }]);
  expect(jobDetail(floor.studio, job.id).events[0].text).toMatch(new RegExp(`${old.tidHex}.*Torn`));
});

test('a tag that was restored and used again does not stand in the way of replacing its first serial', async () => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(1, 3));
  const tag = floor.label();
  floor.start(job);
  await floor.halfWrite(tag);
  await floor.pause();
  writeOff(floor.studio, job.id, 0, true);
  floor.start(job);
  expect(words([...(await floor.present(tag)), ...(await floor.present(tag))])).toEqual(['RESTORED', 'PASS']);
  await floor.pause();
  replaceLabel(floor.studio, { jobId: job.id, position: 0, reason: 'Restored', typed: 'REPLACE 1' });
  expect(floor.rows(job).map(({ state }) => state)).toEqual(['free', 'passed', 'free']);
});

test('closing a job gives back only the serials that no tag had', async () => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(1, 10));
  floor.start(job);
  await floor.present(floor.label());
  await floor.halfWrite(floor.label());
  await expect(closeJob(floor.studio, job.id)).rejects.toMatchObject({ code: 'job-running' });
  await floor.pause();
  await closeJob(floor.studio, job.id);
  await expect(floor.job(rangeSpec(2, 5), { name: 'Next' })).rejects.toMatchObject({
    nextStep: 'The next free serial is 3.',
  });
  expect(() => floor.studio.store.run('DELETE FROM encode_serials')).toThrow(/clashes/);
  expect(() => floor.start(job)).toThrow(/closed/);
});

test('five unfinished tags in a row stop the job', async () => {
  const floor = await openFloor();
  floor.start(await floor.job(rangeSpec(1, 20)));
  for (const tag of floor.labels(5)) await floor.halfWrite(tag);
  expect((await floor.ended()).problem.code).toBe('too-many-failures');
});

test('a full disk stops the job before a tag is changed that the ledger does not know', async () => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(1, 60));
  const { store } = floor.studio;
  const tray = floor.labels(60);
  floor.field.push(...tray);
  store.exec('PRAGMA incremental_vacuum; PRAGMA max_page_count = 1');
  floor.start(job);
  expect((await floor.ended()).problem.code).toBe('store-full');
  const bound = floor.rows(job).flatMap(({ tid }) => tid ?? []);
  const isKnown = ({ epcHex, tidHex }) =>
    bound.includes(tidHex) ||
    (floor.ledger.placeholders.formerEpc(tidHex, epcHex)?.epc ?? epcHex) === FACTORY_EPC;
  expect(tray.filter((tag) => !isKnown(tag)).map(({ epcHex }) => epcHex)).toEqual([]);

  store.exec('PRAGMA max_page_count = 1000000');
  floor.start(job);
  expect(await floor.ended()).toEqual({ reason: 'finished' });
  expect(new Set(tray.map(({ epcHex }) => epcHex)).size).toBe(60);
});

test("the job's power and lamps hold while it runs, and the reader's own come back", async () => {
  const floor = await openFloor('DEMO');
  const { settings } = floor.device;
  settings.readPointPowerMw[2] = 70;
  Object.assign(settings.io, { direction: 0b0111, outputs: 0b0100 });
  const job = await floor.job(rangeSpec(1, 5, { powerMw: 100, lamps: { passLine: 0, failLine: 1 } }));
  floor.start(job);
  floor.field.push(floor.label());
  await pass(LONG_ENOUGH_MS);
  expect([settings.powerMw, settings.io.outputs]).toEqual([100, 0b0101]);
  floor.field.push(floor.label('Monza 4QT', epcOf(500)));
  await pass(LONG_ENOUGH_MS);
  expect(settings.io.outputs).toBe(0b0110);
  await floor.pause();
  expect([settings.readPointPowerMw, settings.io.outputs]).toEqual([[500, 500, 70, 500], 0b0100]);
});
