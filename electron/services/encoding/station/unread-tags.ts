import type { Hex } from '../../../../shared/hex';
import type { SeenTag } from '../../tags/access';

/** One inventory may fail in between. */
const NEXT_SURVEYS = 2;

interface Stay {
  lastSurvey: number;
  /** It was read with its TID just before. */
  wasRead: boolean;
  /** What the verify pass has recorded it under. */
  keys: string[];
}

/**
 * A tag at the edge of the field shows its EPC before it gives its TID, and after. One that never gives its TID may be
 * a second tag with that EPC, so the two count as one only where one follows the other at once.
 */
export class UnreadTags {
  private surveys = 0;
  private readonly lastRead = new Map<Hex, number>();
  private readonly stays = new Map<Hex, Stay>();

  /** Returns the keys of the tags that have now given their TID. */
  update(tags: SeenTag[]): string[] {
    const survey = ++this.surveys;
    const read = new Set(tags.filter(({ tid }) => tid !== '').map(({ epc }) => epc));
    for (const { epc } of tags.filter(({ tid }) => tid === '')) {
      const stay = this.stays.get(epc) ?? { lastSurvey: survey, wasRead: this.lastRead.has(epc), keys: [] };
      this.stays.set(epc, { ...stay, lastSurvey: survey, wasRead: stay.wasRead && !read.has(epc) });
    }
    const keys: string[] = [];
    for (const [epc, stay] of this.stays) {
      const hasAnswered = stay.lastSurvey < survey && read.has(epc) && !this.lastRead.has(epc);
      if (hasAnswered) keys.push(...stay.keys);
      if (hasAnswered || survey - stay.lastSurvey >= NEXT_SURVEYS) this.stays.delete(epc);
    }
    for (const epc of read) this.lastRead.set(epc, survey);
    for (const [epc, last] of this.lastRead) if (survey - last >= NEXT_SURVEYS) this.lastRead.delete(epc);
    return keys;
  }

  /** False for a tag that gave its TID a moment ago, and has been judged by that. */
  note(epc: Hex, key: string): boolean {
    const stay = this.stays.get(epc);
    if (stay?.wasRead) return false;
    stay?.keys.push(key);
    return true;
  }
}
