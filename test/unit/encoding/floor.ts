import { rmSync } from 'node:fs';
import { onTestFinished, vi } from 'vitest';
import { createJob } from '../../../electron/services/encoding/planning';
import { startRun } from '../../../electron/services/encoding/station/start';
import { Studio } from '../../../electron/services/studio';
import { FACTORY_EPC, onBench } from '../../../electron/simulator/scenes/scene-kit';
import { Ledger } from '../../../electron/store/encoding/ledger';
import { plainJob } from '../../../shared/encoding/job';
import { encodeEpc } from '../../../shared/epc';
import { toHex } from '../../../shared/hex';
import { inTime, pass } from '../../support/fake-time';
import { temporaryFolder } from '../../support/processes';

export const GTIN = '09521234300014';
export const SERIES = { scheme: 'SGTIN-96', key: GTIN, prefixLength: 7, filter: 1 } as const;
export const WITH_MASK = 'A528B';
export const WITHOUT_MASK = 'R1260I';
export const PROTECTED = { protection: { access: 'derived', kill: 'derived', lock: 'protect-all' } };

export const epcOf = (serial) => encodeEpc({ ...SERIES, serial: String(serial) });

export function rangeSpec(firstSerial, count, extras = {}, series: object = SERIES) {
  return { ...plainJob({ kind: 'range', series, firstSerial: String(firstSerial), count }), ...extras };
}

/** A studio that is closed, and its folder removed, when the test ends. */
export function openStudio(dataDir = temporaryFolder(), cipher?) {
  const studio = new Studio({ dataDir, cipher });
  onTestFinished(() => {
    studio.store.close();
    rmSync(dataDir, { recursive: true, force: true });
  });
  return studio;
}

/** All that a tag really holds. */
export function contentsOf(tag) {
  const { reserved, epc, user } = tag.memory;
  return JSON.stringify([toHex(reserved), toHex(epc), toHex(user), tag.locks]);
}

/** A studio, a demo reader with an empty field, and an operator's hands. Use it under fake time. */
export async function openFloor(model = WITH_MASK, { seed = 1, dataDir = temporaryFolder() } = {}) {
  const studio = openStudio(dataDir);
  const connecting = studio.readers.connect(`demo:tray?model=${model}&seed=${seed}`, { pace: 'unlimited' });
  await vi.dynamicImportSettled();
  const session = await inTime(connecting);
  const { demo } = session;
  const { device } = demo;
  const field = device.scene.tags;
  field.length = 0;

  const floor = {
    studio,
    session,
    demo,
    device,
    field,
    ledger: new Ledger(studio.store),
    verdicts: [],
    run: undefined,
    label: (chip = 'Monza 4QT', epc = FACTORY_EPC) => onBench(device.factory.make(chip, epc), device.random),
    labels: (count) => Array.from({ length: count }, () => floor.label()),
    job: (spec, { name = 'Batch', ...rest } = {}) => createJob(studio, { name, spec, ...rest }),
    counts: (job) => floor.ledger.jobs.counts(job.id),
    rows: (job) => floor.ledger.serials.rows(job.id, { filter: 'all', after: -1, through: 1e9, limit: -1 }),
    start(job, request = {}) {
      floor.run = startRun(studio, session, { jobId: job.id, task: 'encode', feed: 'auto', ...request });
      floor.run.board.judged.add((verdict) => floor.verdicts.push(verdict));
      return floor.run;
    },
    pause: () => inTime(floor.run.pause()),
    ended: () => inTime(floor.run.done),
    /** Holds tags to the antenna for a while, takes them away, and returns the verdicts. */
    async present(tags, forMs = 1000) {
      const before = floor.verdicts.length;
      field.push(...[tags].flat());
      await pass(forMs);
      field.length = 0;
      await pass(1000);
      return floor.verdicts.slice(before);
    },
    /** The names of the commands from now on. */
    listen() {
      const commands = [];
      demo.onCommand = (command) => commands.push(command);
      return commands;
    },
  };
  return floor;
}

export const isChange = (command) => /Write|Lock|Kill|Program/.test(command);
