import type { TagName } from '../../../store/encoding/bindings';
import type { SeenTag } from '../../tags/access';
import type { Judgement } from './judgement';

/** One stay of one tag in the field. */
export interface Visit {
  tag: SeenTag;
  name: TagName;
  lastSeenMs: number;
  missedSurveys: number;
  tries: number;
  /** Infinity once nothing more is to be done with it. */
  dueMs: number;
  isFinished: boolean;
  /** A failure that is not announced yet, since the next try may mend it. */
  heldBack?: Judgement;
  announced?: Judgement;
}

/** A tag that fades for a moment has not left. */
const GONE_AFTER = { ms: 700, surveys: 3 };
/** A tag on its way to the antenna can be read before it can be written. */
const SECOND_TRY_MS = 400;
const LATER_TRY_MS = 1500;
const MOST_TRIES = 4;

function keyOf({ tid, epc, isUnique }: SeenTag): string {
  return isUnique ? tid : `${tid} ${epc}`;
}

/** Which tags are in the field, and what has been done about each since it came. */
export class Presence {
  private readonly visits = new Map<string, Visit>();

  /** `isWhole` is false for a survey that may have been cut off. */
  update(tags: SeenTag[], isWhole: boolean): { present: Visit[]; left: Visit[] } {
    const nowMs = Date.now();
    const present = tags.map((tag) => this.see(tag, nowMs));
    const seen = new Set(present);
    const left: Visit[] = [];
    for (const [key, visit] of isWhole ? this.visits : []) {
      if (seen.has(visit)) continue;
      if (++visit.missedSurveys < GONE_AFTER.surveys || nowMs - visit.lastSeenMs < GONE_AFTER.ms) continue;
      this.visits.delete(key);
      left.push(visit);
    }
    return { present, left };
  }

  visitOf(tag: SeenTag): Visit {
    return this.see(tag, Date.now());
  }

  /** Plans the next try, and says whether the operator should hear of this one. */
  settle(visit: Visit, judgement: Judgement | undefined): boolean {
    const nowMs = Date.now();
    visit.lastSeenMs = nowMs;
    if (!judgement) {
      visit.dueMs = nowMs + SECOND_TRY_MS;
      return false;
    }
    const { retry, epc, outcome, cause } = judgement;
    if (retry !== 'interrupted') visit.tries++;
    const isEarly = retry === 'interrupted' || (retry !== undefined && visit.tries === 1);
    const triesAgain = retry === 'patient' || (retry === 'soft' && visit.tries < MOST_TRIES);
    visit.dueMs = isEarly ? nowMs + SECOND_TRY_MS : triesAgain ? nowMs + LATER_TRY_MS : Infinity;
    visit.isFinished = judgement.isFinished ?? false;
    if (epc !== undefined && !visit.tag.isUnique) {
      // Such a tag is known by its EPC alone, and the next blank one will look as this one did.
      this.visits.delete(keyOf(visit.tag));
      this.visits.set(keyOf({ ...visit.tag, epc }), visit);
    }
    const isNews = visit.announced?.outcome !== outcome || visit.announced.cause !== cause;
    visit.heldBack = isEarly && isNews ? judgement : undefined;
    return isNews && !isEarly;
  }

  /** What was last said of each tag in the field. */
  get announced(): Judgement[] {
    return [...this.visits.values()].flatMap(({ announced }) => announced ?? []);
  }

  get untouched(): number {
    return [...this.visits.values()].filter(
      ({ announced, missedSurveys }) => !announced && missedSurveys === 0,
    ).length;
  }

  /** Failures that nobody has heard of yet. */
  get heldBack(): Visit[] {
    return [...this.visits.values()].filter((visit) => visit.heldBack);
  }

  private see(tag: SeenTag, nowMs: number): Visit {
    const key = keyOf(tag);
    const visit = this.visits.get(key) ?? {
      name: { key: tag.isUnique ? key : `${key} ${nowMs}`, tid: tag.tid || undefined, epc: tag.epc },
      tries: 0,
      dueMs: 0,
      isFinished: false,
    };
    const seen = Object.assign(visit, { tag, lastSeenMs: nowMs, missedSurveys: 0 });
    this.visits.set(key, seen);
    return seen;
  }
}
