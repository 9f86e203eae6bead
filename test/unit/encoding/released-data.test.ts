import { describe, expect, test } from 'vitest';
import { jobPasswordsOf } from '../../../electron/services/encoding/job-passwords';
import { findingsOf, jobDetail } from '../../../electron/services/encoding/reports';
import { nextFreeSerial } from '../../../electron/services/encoding/free-serials';
import { FACTORY_EPC } from '../../../electron/simulator/scenes/scene-kit';
import { numberingOf } from '../../../shared/encoding/numbering';
import { standingOf } from '../../../shared/encoding/progress';
import { withFakeTime } from '../../support/fake-time';
import { releasedDataFolder, releasedTags } from '../../support/released';
import { contentsOf, epcOf, openFloor, rangeSpec, SERIES, WITH_MASK, WITHOUT_MASK, words } from './floor';

withFakeTime();

async function reopen(model, group) {
  const floor = await openFloor(model, { dataDir: releasedDataFolder() });
  const job = floor.ledger.jobs.named(group);
  const verify = async (tags, afresh) => {
    floor.start(job, { task: 'verify', afresh });
    for (const tag of tags) await floor.present(tag);
    await floor.pause();
    return jobDetail(floor.studio, job.id);
  };
  return { floor, job, verify, tags: releasedTags(floor.device, group) };
}

describe.each([WITH_MASK, WITHOUT_MASK])('left half done on the %s', (model) => {
  test.each([
    ['Protected', 6, 'locked'],
    ['For good', 1, 'permanently-locked'],
  ])('the job "%s" is finished with no serial written off, and verified', async (name, bound, lock) => {
    const { floor, job, verify, tags } = await reopen(model, `${name} on ${model}`);
    const goal = bound + 2;
    expect(job.counts).toEqual({ goal, passed: 1, bound, free: 1, void: 0 });
    expect(jobDetail(floor.studio, job.id).isForRealLabels).toBe(true);
    const owed = floor.rows(job).map(({ epc }) => epc);
    const finished = contentsOf(tags.passed);
    const batch = [...Object.values(tags), floor.label()];

    floor.start(job);
    for (const tag of batch) await floor.present(tag);
    expect(await floor.ended()).toEqual({ reason: 'finished' });
    expect(words(floor.verdicts)).toEqual(['ALREADY DONE', ...Array(goal - 1).fill('PASS')]);
    expect(floor.counts(job)).toEqual({ goal, passed: goal, bound: 0, free: 0, void: 0 });
    expect(batch.map(({ epcHex }) => epcHex)).toEqual(owed);
    expect(contentsOf(tags.passed)).toBe(finished);
    for (const tag of batch) {
      const { accessPassword, killPassword } = jobPasswordsOf(floor.studio, tag.tidHex);
      expect(tag).toMatchObject({
        accessPassword,
        killPassword,
        locks: { epc: lock, accessPassword: lock, killPassword: lock },
      });
    }

    const verified = await verify(batch, true);
    expect([verified.checks.right, standingOf(verified)]).toEqual([goal, 'Complete']);
  });

  test('a tag that was written off gets its old EPC back', async () => {
    const { floor, job, tags } = await reopen(model, `Written off on ${model}`);
    floor.start(job);
    expect(words(await floor.present(tags['to restore']))).toEqual(['RESTORED']);
    expect(await floor.ended()).toEqual({ reason: 'finished' });
    expect(tags['to restore'].epcHex).toBe(FACTORY_EPC);
    expect(floor.counts(job)).toMatchObject({ void: 1, free: 0 });
  });
});

test('a verify pass keeps its faults, can be carried on, and stays on record after a new one', async () => {
  const { floor, job, verify, tags } = await reopen(WITHOUT_MASK, 'Verified');
  const { foreign, ...batch } = tags;
  const stray = { result: 'stray', epc: foreign.epcHex, tid: foreign.tidHex };
  expect(standingOf(jobDetail(floor.studio, job.id))).toBe('Faults found');
  expect(findingsOf(floor.ledger, jobDetail(floor.studio, job.id), 10)).toMatchObject([
    stray,
    { result: 'missing', number: '3' },
  ]);
  expect((await verify([batch.missing], false)).checks).toMatchObject({ right: 3, missing: 0, stray: 1 });
  const afresh = await verify(Object.values(batch), true);
  expect(standingOf(afresh)).toBe('Complete');
  expect(afresh.earlierPasses).toMatchObject([{ findings: [stray] }]);
});

test('an EPC from the Tag screen is taken, even if half written, unless it went to a demo tag', async () => {
  const { floor } = await reopen(WITHOUT_MASK, 'Tag screen');
  const freeFrom = (serial) => nextFreeSerial(floor.ledger, numberingOf(SERIES), serial, 1);
  expect([500n, 600n, 700n].map(freeFrom)).toEqual([501n, 601n, 700n]);
  await expect(floor.job(rangeSpec(499, 3))).rejects.toThrow(/serial 500 was written to the tag/);
  const other = floor.label();
  floor.field.push(other);
  await expect(floor.tagScreen.change(other, { kind: 'epc', epc: epcOf(500) })).rejects.toMatchObject({
    code: 'epc-in-use',
  });
});

test('a write that was cut short on the Tag screen can be finished', async () => {
  const { floor, tags } = await reopen(WITHOUT_MASK, 'Tag screen');
  const tag = tags['half written'];
  floor.field.push(tag);
  const { unfinished } = await floor.tagScreen.read(tag);
  const report = await floor.tagScreen.change(tag, { kind: 'recover', id: unfinished.id, to: 'finish' });
  expect([report.outcome, tag.epcHex]).toEqual(['verified', epcOf(600)]);
});
