// The ways around the ledger by which a serial could reach a second tag.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jobByName } from '../../../electron/services/encoding/by-name';
import { TagService } from '../../../electron/services/tags/tag-service';
import { inTime, withFakeTime } from '../../support/fake-time';
import { temporaryFolder } from '../../support/processes';
import { refOf } from '../tags/bench';
import { contentsOf, epcOf, GTIN, openFloor, openStudio, rangeSpec, WITHOUT_MASK } from './floor';

withFakeTime();

test('a serial that an unseen look-alike may have taken goes on no other tag', async () => {
  const floor = await openFloor(WITHOUT_MASK);
  const job = await floor.job(rangeSpec(1, 2));
  const tag = floor.label();
  // From the reader's side, that is a confirmed write which the chosen tag does not show. Two trial writes come first.
  floor.demo.inject('false-success', { skip: 2 });
  floor.start(job);
  const verdicts = await floor.present(tag);
  expect(verdicts.map(({ word }) => word)).toEqual(['STOP']);
  expect([floor.rows(job)[0].state, tag.epcHex === epcOf(1)]).toEqual(['void', false]);
});

test("the Tag screen gives a job's serial to no tag but its own", async () => {
  const floor = await openFloor();
  const job = await floor.job(rangeSpec(1, 2));
  const [own, other] = [floor.label(), floor.label('Monza 4QT', epcOf(3))];
  floor.start(job);
  await floor.present(own);
  await floor.pause();
  floor.field.push(own, other);
  const tags = new TagService(floor.studio);
  const change = (tag, wish) => inTime(tags.change(floor.session.id, refOf(tag), wish));
  const toSerial = (serial) => ({ kind: 'epc', epc: epcOf(serial), isGs1: true });
  const before = contentsOf(other);

  await expect(change(other, toSerial(1))).rejects.toThrow('was issued by the job');
  await expect(change(other, toSerial(2))).rejects.toThrow('is reserved for the job');
  await expect(
    change(other, { kind: 'memory', bank: 'epc', edits: [{ at: 7, value: '0001' }] }),
  ).rejects.toThrow('was issued by the job');
  expect(contentsOf(other)).toBe(before);

  expect((await change(own, toSerial(9))).outcome).toBe('verified');
  expect((await change(own, toSerial(1))).outcome).toBe('verified');
});

test('the command line does not begin a job afresh once the ledger that knew it is damaged, however often it is run', () => {
  const dataDir = temporaryFolder();
  writeFileSync(join(dataDir, 'studio.db'), 'damaged '.repeat(1000));
  const range = { gtin: GTIN, prefixLength: 7, firstSerial: '1', count: 5 };
  for (const studio of [openStudio(dataDir), openStudio(dataDir)])
    expect(() => jobByName(studio, 'Batch', range)).toThrow('the serials that it issued are not known');
});
