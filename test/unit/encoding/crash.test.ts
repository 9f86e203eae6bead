import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { approveFirstTag } from '../../../electron/services/encoding/decisions';
import { withFakeTime } from '../../support/fake-time';
import { temporaryFolder } from '../../support/processes';
import { epcOf, isChange, openFloor, rangeSpec, WITH_MASK, WITHOUT_MASK } from './floor';

withFakeTime();

const SPEC = rangeSpec(1, 1, {
  protection: { access: 'fixed', kill: 'fixed', lock: 'permanent-epc' },
  userMemory: { format: 'hex', value: 'ABCD' },
  powerMw: 50,
});

function copyOf(tag) {
  const { memory, locks } = tag;
  return Object.assign(Object.create(Object.getPrototypeOf(tag)), tag, structuredClone({ memory, locks }));
}

/** The disk, the reader and the tag as a crash would leave them, before and after each command that changes anything. */
async function crashPoints(model) {
  const floor = await openFloor(model);
  const job = await floor.job(SPEC, { secrets: { access: '1234ABCD', kill: '5678EF01' } });
  const { settings } = floor.device;
  settings.sources[0].session = 2;
  const ownPowerMw = settings.powerMw;
  const tag = floor.label();
  const points = [];
  let wasChange = false;
  floor.demo.onCommand = (command) => {
    const changes = isChange(command) || command.startsWith('Set');
    if (changes || wasChange) {
      const dataDir = temporaryFolder();
      cpSync(floor.studio.dataDir, dataDir, { recursive: true, filter: (path) => !/locks|-shm$/.test(path) });
      points.push({ dataDir, tag: copyOf(tag), settings: structuredClone(settings) });
    }
    wasChange = changes;
  };
  floor.field.push(tag);
  floor.start(job, { typed: 'LOCK 1 TAG FOR GOOD' });
  await floor.ended();
  return { job, points, ownPowerMw };
}

test.for([WITH_MASK, WITHOUT_MASK])(
  'after a crash around any change on the %s, the tag is finished and the reader put back',
  { timeout: 60_000 },
  async (model) => {
    const { job, points, ownPowerMw } = await crashPoints(model);
    expect(points.length).toBeGreaterThan(20);
    for (const { dataDir, tag, settings } of points) {
      const floor = await openFloor(model, { dataDir });
      Object.assign(floor.device.settings, settings);
      floor.field.push(tag);
      approveFirstTag(floor.studio, job.id);
      floor.start(job);
      await floor.ended();
      expect(floor.rows(job)).toMatchObject([{ state: 'passed', tid: tag.tidHex }]);
      expect(tag).toMatchObject({
        epcHex: epcOf(1),
        accessPassword: 0x1234abcd,
        killPassword: 0x5678ef01,
        locks: { epc: 'permanently-locked' },
      });
      const { powerMw, sources } = floor.device.settings;
      expect([powerMw, sources[0].session, floor.ledger.loans.isEmpty]).toEqual([ownPowerMw, 2, true]);
      await floor.studio.readers.disconnectAll();
    }
  },
);
