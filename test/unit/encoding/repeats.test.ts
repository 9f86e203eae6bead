// The ways around the ledger by which a serial could reach a second tag.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { jobByName } from '../../../electron/services/encoding/by-name';
import { writeOff } from '../../../electron/services/encoding/decisions';
import { previewList, previewRange } from '../../../electron/services/encoding/preview';
import { FACTORY_EPC } from '../../../electron/simulator/scenes/scene-kit';
import { insertChange } from '../../../electron/store/tag-changes';
import { plainJob } from '../../../shared/encoding/job';
import { isPlaceholderEpc } from '../../../shared/placeholder-epc';
import { inTime, pass, withFakeTime } from '../../support/fake-time';
import { temporaryFolder } from '../../support/processes';
import { WITHOUT_CHANCE } from '../../support/temperament';
import {
  contentsOf,
  epcOf,
  GTIN,
  isChange,
  openFloor,
  openStudio,
  PROTECTED,
  rangeSpec,
  WITH_MASK,
  WITHOUT_MASK,
  words,
} from './floor';

withFakeTime();

const toSerial = (serial) => ({ kind: 'epc', epc: epcOf(serial), isGs1: true });

describe.for([WITH_MASK, WITHOUT_MASK])('on the %s', (model) => {
  test("the Tag screen gives a job's serial to no tag but its own", async () => {
    const floor = await openFloor(model);
    const job = await floor.job(rangeSpec(1, 2));
    const [own, other] = [floor.label(), floor.label('Monza 4QT', epcOf(3))];
    floor.start(job);
    await floor.present(own);
    await floor.pause();
    floor.field.push(own, other);
    const { change } = floor.tagScreen;
    const before = contentsOf(other);

    await expect(change(other, toSerial(1))).rejects.toThrow('was issued by the job');
    await expect(change(other, toSerial(2))).rejects.toThrow('is reserved for the job');
    await expect(
      change(other, { kind: 'memory', bank: 'epc', edits: [{ at: 7, value: '0001' }] }),
    ).rejects.toThrow('was issued by the job');
    expect(contentsOf(other)).toBe(before);

    expect((await change(own, toSerial(9), ['job-tag'])).outcome).toBe('verified');
    expect((await change(own, toSerial(1))).outcome).toBe('verified');
  });

  test('a write that was cut short keeps its serial from every job, and cannot be undone onto one', async () => {
    const floor = await openFloor(model, { temperament: WITHOUT_CHANCE });
    const tag = floor.label('Monza 4QT', epcOf(50));
    floor.field.push(tag);
    const { change, read } = floor.tagScreen;
    floor.demo.inject('tag-leaves');
    expect((await change(tag, toSerial(7))).outcome).toBe('unknown');
    await expect(floor.job(rangeSpec(1, 10))).rejects.toMatchObject({
      nextStep: 'The next free serial is 8.',
    });
    await floor.job(rangeSpec(50, 1));

    await pass(3000);
    const { id } = (await read(tag)).unfinished;
    await expect(change(tag, { kind: 'recover', id, to: 'restore' })).rejects.toThrow(
      'is reserved for the job',
    );
    await change(tag, { kind: 'recover', id, to: 'finish' });
    expect(tag.epcHex).toBe(epcOf(7));
  });

  test('"Finish" asks the ledger, also for a write that it has no record of', async () => {
    const floor = await openFloor(model);
    const tag = floor.label('Monza 4QT', '3036C0FFEE00000000000000');
    const intent = {
      atMs: 1,
      reader: '',
      tid: tag.tidHex,
      epc: '',
      what: 'Change the EPC',
      before: '',
      after: '',
    };
    const id = insertChange(
      floor.studio.store,
      { ...intent, wanted: epcOf(1), outcome: 'unknown', note: '' },
      { bank: 'epc', word: 1, oldWords: `3000${FACTORY_EPC}`, newWords: `3000${epcOf(1)}` },
    );
    await floor.job(rangeSpec(1, 1));
    floor.field.push(tag);
    const commands = floor.listen();
    await expect(floor.tagScreen.change(tag, { kind: 'recover', id, to: 'finish' })).rejects.toThrow(
      'is reserved',
    );
    expect(commands.filter(isChange)).toEqual([]);
  });

  test("a tag that is written off does not get back an old EPC that is another's serial by now", async () => {
    const floor = await openFloor(model);
    const job = await floor.job(rangeSpec(1, 1, { gates: { blankOnly: false } }));
    const [used, fresh] = [floor.label('Monza 4QT', epcOf(50)), floor.label()];
    floor.start(job);
    await floor.halfWrite(used);
    await floor.pause();
    writeOff(floor.studio, job.id, 0, true);
    floor.start(await floor.job(rangeSpec(50, 1), { name: 'Later' }));
    await floor.present(fresh);
    floor.start(job);
    expect(words(await floor.present(used))).toEqual(['MADE BLANK']);
    expect([fresh.epcHex, isPlaceholderEpc(used.epcHex)]).toEqual([epcOf(50), true]);
  });

  test('a serial written on the Tag screen is taken until its tag holds another', async () => {
    const floor = await openFloor(model);
    const [first, second] = [floor.label(), floor.label('Monza 4QT', '00000000000000000000ABCD')];
    floor.field.push(first, second);
    const { change } = floor.tagScreen;
    await change(first, toSerial(2));
    const { problem, nextFree } = previewRange(floor.ledger, rangeSpec(1, 5).data);
    expect([problem.message, nextFree]).toEqual([expect.stringContaining(first.tidHex), '3']);
    const list = { rows: [{ row: 2, epc: epcOf(2) }], problems: [], notes: [] };
    expect((await previewList(floor.ledger, list)).rowProblems).toMatchObject([{ code: 'serial-taken' }]);
    await expect(floor.job(plainJob({ kind: 'list', fileName: 'a' }), list)).rejects.toThrow(
      'was written to',
    );

    floor.field.shift();
    await expect(change(second, toSerial(2))).rejects.toMatchObject({ code: 'epc-in-use' });
    await change(second, toSerial(2), ['epc-in-use']);
    await change(second, toSerial(20));
    floor.field.splice(0, 1, first);
    await change(first, toSerial(21));
    expect(previewRange(floor.ledger, rangeSpec(1, 5).data).problem).toBeUndefined();
  });
});

test("what the Tag screen writes to the built-in demo reader's tags is free again once that is disconnected", async () => {
  const floor = await openFloor();
  floor.field.push(floor.label());
  await floor.tagScreen.change(floor.field[0], toSerial(1));
  await inTime(floor.studio.readers.disconnectAll());
  expect(floor.ledger.ownerOf(epcOf(1))).toBeUndefined();
});

test('no job and no Tag screen can use an EPC that starts like a placeholder', async () => {
  const floor = await openFloor();
  const series = { scheme: 'hex', prefix: 'E2F5', digits: 20 };
  await expect(floor.job(rangeSpec(1, 2, {}, series))).rejects.toThrow('placeholders');
  floor.field.push(floor.label());
  const change = { kind: 'epc', epc: 'E2F600000000000000000001', isGs1: false };
  await expect(floor.tagScreen.change(floor.field[0], change)).rejects.toThrow('placeholders');
});

test('a job cannot lock a serial that blank labels answer to', async () => {
  const floor = await openFloor();
  const zeros = { scheme: 'hex', prefix: '', digits: 24 };
  await expect(floor.job(rangeSpec(0, 2, PROTECTED, zeros))).rejects.toThrow('Blank labels answer');
});

test('the command line does not begin a job afresh once the ledger that knew it is damaged, however often it is run', () => {
  const dataDir = temporaryFolder();
  writeFileSync(join(dataDir, 'studio.db'), 'damaged '.repeat(1000));
  const range = { gtin: GTIN, prefixLength: 7, firstSerial: '1', count: 5 };
  for (const studio of [openStudio(dataDir), openStudio(dataDir)])
    expect(() => jobByName(studio, 'Batch', range)).toThrow('the serials that it issued are not known');
});
