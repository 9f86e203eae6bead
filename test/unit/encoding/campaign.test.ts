// Encodes under every demo fault, and judges by what the tags really hold. `npm run bench -- encode-campaign` runs it long.
import { expect, test } from 'vitest';
import { topUp, writeOff } from '../../../electron/services/encoding/decisions';
import { derivePassword } from '../../../electron/services/encoding/passwords';
import { Random } from '../../../electron/simulator/random';
import { DEMO_FAULT_NAMES } from '../../../shared/demo';
import { toHex } from '../../../shared/hex';
import { pass, withFakeTime } from '../../support/fake-time';
import { contentsOf, epcOf, openFloor, PROTECTED, rangeSpec, WITH_MASK, WITHOUT_MASK } from './floor';

const IS_LONG = process.env.CAMPAIGN_ENCODES !== undefined;
const ENCODES = Number(process.env.CAMPAIGN_ENCODES ?? 80);
const SEED = Number(process.env.CAMPAIGN_SEED ?? 1);
const SECRET = 'a secret for the campaign';
const USER = 'C0FFEE000102';
/** A serial above 65,536 that is cut short reads as 65,536, which the job has issued by then. */
const FIRST_SERIAL = 65_530;
const LINK_FAULTS = ['drop-link', 'silence', 'late-reply', 'noise', 'broken-antenna'];
const COMMANDS = { WriteTagData: 10, LockTag: 1, ReadTagData: 50, Inventory: 6 };

withFakeTime();

function armFault(demo, random) {
  const fault = random.pick(DEMO_FAULT_NAMES);
  const commands = LINK_FAULTS.includes(fault)
    ? Object.keys(COMMANDS)
    : ['WriteTagData', 'WriteTagData', 'LockTag'];
  const command = random.pick(commands);
  demo.inject(fault, { command, skip: random.below(COMMANDS[command]) });
}

/** Notes every tag that ever exists as it first was, and every fault that strikes. */
function keepWatch({ device }) {
  const originals = new Map();
  const struck = Object.fromEntries(DEMO_FAULT_NAMES.map((fault) => [fault, 0]));
  const { factory, faults } = device;
  const [make, take] = [factory.make.bind(factory), faults.take.bind(faults)];
  factory.make = (...args) => {
    const tag = make(...args);
    originals.set(tag, contentsOf(tag));
    return tag;
  };
  faults.take = (fault, command) => {
    const armed = take(fault, command);
    if (armed) struck[fault]++;
    return armed;
  };
  return { originals, struck };
}

async function operate(floor, job, random, traySize) {
  const { field, verdicts, studio, demo, device } = floor;
  const stops = [];
  const hasPassed = (tag) => floor.ledger.bindings.ofTid(tag.tidHex)[0]?.state === 'passed';
  const unfinished = [];
  floor.start(job);
  while (floor.counts(job).passed < ENCODES) {
    const { free } = floor.counts(job);
    const returning = free === 0 || random.next() < 0.3 ? unfinished.splice(0, 1) : [];
    const tags = returning.length > 0 ? returning : floor.labels(Math.min(free, 1 + random.below(traySize)));
    for (const tag of tags) {
      if (returning.length === 0 && random.next() < 0.02) tag.writeMarginDb = 60;
      for (let faults = random.pick([0, 1, 1, 2, 3]); faults > 0; faults--) armFault(demo, random);
    }
    // Aimed at the serial's own write, which follows the four trial writes, so that a short campaign meets it too.
    if (random.next() < 0.1) demo.inject('look-alike', { command: 'WriteTagData', skip: 4 });
    // Some operators pull a label away at the first red, and some wait.
    const isHasty = random.next() < 0.5;
    const seen = verdicts.length;
    field.push(...tags);
    for (let waitedMs = 0; waitedMs < 30_000 && !floor.run.board.status.end; waitedMs += 100) {
      await pass(100);
      if (
        tags.every(hasPassed) ||
        (isHasty && verdicts.slice(seen).some(({ outcome }) => outcome === 'fail'))
      )
        break;
    }
    const cleared = field.splice(0);
    device.faults.clear();
    if (!cleared.every(hasPassed)) {
      // Decisions are made with the station at rest, and with the link back.
      await pass(1000);
      await floor.pause();
      await pass(7000);
    }
    const { end } = floor.run.board.status;
    if (!end) continue;
    if (end.reason === 'halted') stops.push({ ...end.problem, inField: cleared.map(({ tidHex }) => tidHex) });
    for (const tag of cleared) {
      const [binding] = floor.ledger.bindings.ofTid(tag.tidHex);
      if (binding?.state !== 'bound') continue;
      if (random.next() < 0.8) unfinished.push(tag);
      else writeOff(studio, job.id, binding.position, false);
    }
    topUp(studio, job.id);
    floor.start(job);
  }
  await floor.pause();
  return stops;
}

test.for([
  [WITH_MASK, 6],
  [WITHOUT_MASK, 1],
])(
  `${ENCODES} encodes on the %s, with every fault`,
  { timeout: 60_000 + ENCODES * 500 },
  async ([model, traySize]) => {
    const floor = await openFloor(model, { seed: SEED });
    const { originals, struck } = keepWatch(floor);
    const spec = rangeSpec(FIRST_SERIAL, ENCODES, {
      ...PROTECTED,
      userMemory: { format: 'hex', value: USER },
    });
    const job = await floor.job(spec, { secrets: { jobSecret: SECRET } });
    const stops = await operate(floor, job, new Random(SEED), traySize);

    const tagsByTid = new Map([...originals.keys()].map((tag) => [tag.tidHex, tag]));
    const rows = floor.rows(job);
    const passed = rows.filter(({ state }) => state === 'passed');
    const isRight = ({ tid, number }) => {
      const tag = tagsByTid.get(tid);
      return (
        tag.epcHex === epcOf(number) &&
        toHex(tag.memory.user).startsWith(USER) &&
        tag.accessPassword === derivePassword(SECRET, 'access', tid) &&
        tag.killPassword === derivePassword(SECRET, 'kill', tid) &&
        ['killPassword', 'accessPassword', 'epc', 'user'].every((area) => tag.locks[area] === 'locked')
      );
    };
    const greens = floor.verdicts.filter(({ outcome }) => outcome === 'pass');
    const falsePasses = [...passed, ...greens].filter((row) => !isRight(row));
    const repeats = passed.length - new Set(passed.map(({ tid }) => tagsByTid.get(tid).epcHex)).size;
    const given = new Set(rows.map(({ tid }) => tid));
    const strangers = [...originals].filter(
      ([tag, was]) => !given.has(tag.tidHex) && contentsOf(tag) !== was,
    );
    // A look-alike that no inventory caught cannot be named; the stop then has all that were near set aside.
    const named = stops
      .map(({ details, inField }) => (details?.includes('TID was not read') ? inField : details))
      .join();
    const unreported = strangers.map(([tag]) => tag.tidHex).filter((tid) => !named.includes(tid));

    if (IS_LONG) {
      const figures = { model, seed: SEED, passed: passed.length, tags: originals.size, struck };
      const found = {
        repeats,
        falsePasses: falsePasses.length,
        wrongTagsChanged: strangers.length,
        unreported: unreported.length,
      };
      process.stdout.write(
        `${JSON.stringify({ ...figures, stops: stops.length, writtenOff: floor.counts(job).void, ...found })}\n`,
      );
    }
    expect({ passed: passed.length, greens: greens.length, repeats, falsePasses, unreported }).toEqual({
      passed: ENCODES,
      greens: ENCODES,
      repeats: 0,
      falsePasses: [],
      unreported: [],
    });
    expect(Object.keys(struck).filter((fault) => struck[fault] === 0)).toEqual([]);
    expect(stops.filter(({ code }) => !['look-alike', 'too-many-failures'].includes(code))).toEqual([]);
    // With a mask no other tag is ever reached; without one, the campaign must have met the case that it is about.
    expect(strangers.length > 0).toBe(model === WITHOUT_MASK);
  },
);
