// A look-alike that takes a write and is gone before any inventory, on a reader that picks tags by EPC.
import { expect, test } from 'vitest';
import { pass, withFakeTime } from '../../support/fake-time';
import { openFloor, PROTECTED, rangeSpec, WITHOUT_MASK } from './floor';

withFakeTime();

/** Four trial writes come first. */
const SERIAL_WRITE = 4;
const leavesDuring = (skip) => (demo) => demo.inject('tag-leaves', { command: 'WriteTagData', skip });
const antennaBreaksAfter = (skip) => (demo) => {
  let writes = 0;
  demo.onCommand = (command) =>
    command === 'WriteTagData' &&
    writes++ === skip &&
    demo.inject('broken-antenna', { command: 'Inventory', durationMs: 3000 });
};

test.for([
  ["leaves halfway through the serial's write", SERIAL_WRITE, leavesDuring],
  ['leaves halfway through a later write', SERIAL_WRITE + 2, leavesDuring],
  ["takes the serial's write just before the antenna fails", SERIAL_WRITE, antennaBreaksAfter],
])('one that %s stops the job, and its serial passes on no tag', async ([, skip, arm]) => {
  const floor = await openFloor(WITHOUT_MASK, { seed: 3 });
  const job = await floor.job(
    rangeSpec(1, 6, { ...PROTECTED, userMemory: { format: 'hex', value: 'C0FFEE000102' } }),
    { secrets: { jobSecret: 'a secret for the test' } },
  );
  let taken = 0;
  for (let label = 0; label < 6; label++) {
    floor.demo.inject('look-alike', { command: 'WriteTagData', skip });
    arm(skip)(floor.demo);
    floor.field.push(floor.label());
    const heard = floor.verdicts.length;
    floor.start(job);
    while (floor.verdicts.length === heard) await pass(50);
    const [, lookAlike] = floor.field.splice(0);
    await floor.pause();
    await pass(4000);
    if (lookAlike.lastChangeMs === undefined) continue;
    taken++;
    expect(floor.run.board.status.end).toMatchObject({ reason: 'halted', problem: { code: 'look-alike' } });
    expect(floor.rows(job)[label].state).toBe('void');
  }
  expect(taken).toBeGreaterThan(0);
});
