import { toHex } from '../../../shared/hex';
import type { Scene } from '../field';
import type { FieldTag } from '../tags/field-tag';
import { tray } from './bench';
import { FACTORY_EPC, type SceneKit } from './scene-kit';

/** The pace of someone who feeds labels by hand and pulls each away once the station has done with it. */
export const ROLL_TIMING_MS = { afterLastChange: 800, untouched: 4000, gap: 400, rewound: 700 } as const;

const DEAD_SHARE = 0.03;
const WEAK_SHARE = 0.04;
/** The first few are sound, so that a demonstration starts well. */
const SOUND_LEADERS = 3;

/** Blank labels, one at a time. The roll moves only while the radio is looking, so none pass unseen. */
export function roll(kit: SceneKit): Scene {
  const { antennas, tags, plan } = tray({ ...kit, count: kit.count ?? 200 });
  tags.forEach((tag, index) => {
    const luck = kit.random.next();
    tag.awayUntilMs = Infinity;
    if (index < SOUND_LEADERS) return;
    if (luck < DEAD_SHARE) tag.killed = true;
    else if (luck < DEAD_SHARE + WEAK_SHARE) Object.assign(tag, { lossDb: 12, writeMarginDb: 40 });
  });

  let waiting = [...tags];
  /** Labels that are only being checked go by faster. */
  const rewound = new Set<FieldTag>();
  let arrivedMs: number | undefined;
  const advance = (nowMs: number): void => {
    const label = waiting[0];
    if (!label) return;
    if (label.awayUntilMs === Infinity) label.awayUntilMs = 0;
    if (arrivedMs === undefined && label.awayUntilMs > nowMs) return;
    arrivedMs ??= nowMs;
    const leavesMs =
      label.lastChangeMs === undefined
        ? arrivedMs + ROLL_TIMING_MS[rewound.has(label) ? 'rewound' : 'untouched']
        : label.lastChangeMs + ROLL_TIMING_MS.afterLastChange;
    if (nowMs < leavesMs) return;

    label.awayUntilMs = Infinity;
    waiting.shift();
    arrivedMs = undefined;
    if (waiting[0]) waiting[0].awayUntilMs = nowMs + ROLL_TIMING_MS.gap;
  };
  const rewind = (): void => {
    for (const tag of tags) {
      if (tag.lastChangeMs !== undefined) rewound.add(tag);
      Object.assign(tag, { awayUntilMs: Infinity, lastChangeMs: undefined });
    }
    // Rejects were pulled off the roll; the unused rest of it follows the batch.
    const unused = waiting.filter((tag) => !rewound.has(tag));
    waiting = [...tags.filter((tag) => rewound.has(tag) && toHex(tag.id) !== FACTORY_EPC), ...unused];
    arrivedMs = undefined;
  };
  return { antennas, tags, plan, advance, rewind };
}
