import { withTagAccess } from '../../../electron/services/tags/access';
import { connectDemo } from '../../support/demo';
import { inTime } from '../../support/fake-time';
import { TEMPERAMENT } from '../../support/temperament';

/** Permits everything, and remembers only what tags held before their placeholders. */
export function memoryJournal() {
  const former = new Map();
  return {
    permitEpc: () => undefined,
    confirmEpc: () => undefined,
    notePlaceholder: (tid, placeholder, old) => void former.set(placeholder, old).set(tid, old),
    formerEpc: (tid, placeholder) => former.get(placeholder) ?? former.get(tid),
    noteRewrite: () => () => undefined,
  };
}

/** Tag access on a demo reader, with no session and no store. */
export function accessBench(options, pick = (tags) => tags[0]) {
  const made = connectDemo({ scene: 'tray', tags: 1, temperament: TEMPERAMENT, ...options });
  const tag = pick(made.tags);
  const [traits, journal] = [{}, memoryJournal()];
  const access = (work) => inTime(withTagAccess(made.source, traits, journal, work), 600_000);
  const hold = (work, password = 0) =>
    access(async (tags) => work(await tags.hold({ tid: tag.tidHex, epc: tag.epcHex }, password)));
  return { ...made, tag, traits, access, hold };
}
