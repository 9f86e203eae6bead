import type { Hex } from '../../../../shared/hex';
import { isReaderError } from '../../../../shared/reader-errors';
import type { AirProtocol } from '../../../../shared/reader-terms';
import { isUniqueTid, tidIdentity, tidLengthBytes } from '../../../../shared/tid';
import type { InventoryMask, InventoryOptions, LogicalSource, TagRead } from '../../../driver';
import { readTid, retried } from './reads';
import type { ReaderTraits } from './traits';

/** One physical tag. Two that nothing tells apart are listed twice. */
export interface SeenTag {
  epc: Hex;
  /** Up to the end of its serial number. Empty where it could not be read. */
  tid: Hex;
  /** The TID has a serial number, so no other tag has it. */
  isUnique: boolean;
  protocol: AirProtocol;
  pc?: number;
  /** The strongest, where the reader gives it. */
  rssiRaw?: number;
  antennas: string[];
}

export interface SurveyOptions {
  /** Two unless given, as one round can miss a tag. */
  rounds?: number;
  /** The EPCs that matter. No other tag's TID is read by command, and in a crowd only these are listed. */
  epcs?: Hex[];
  /** Lists tags of the older air protocols too. */
  olderTags?: boolean;
}

const EXTRAS: InventoryOptions[] = [
  { tid: true, rssi: true, pc: true },
  { tid: true, pc: true },
  { tid: true, rssi: true },
  { tid: true },
  { rssi: true },
  {},
];
/** A reply with this many records may have been cut off, and does not say so. */
const CROWD_RECORDS = 350;
const MOST_TID_READS = 24;
const MASK_DIGITS = 60;

/** The tags in front of one logical source. */
export class Field {
  /** The last plain inventory was too long to be sure that it listed every tag. */
  isCrowded = false;

  constructor(
    readonly source: LogicalSource,
    readonly traits: ReaderTraits,
    /** No setting of the source hides tags from an inventory. */
    readonly isComplete: boolean,
  ) {}

  async survey({ rounds = 2, epcs, olderTags }: SurveyOptions = {}): Promise<SeenTag[]> {
    const found: TagRead[][] = [];
    for (let round = 0; round < rounds; round++) found.push(await this.round(epcs));
    const tags = tagsOf(found).filter(({ protocol }) => olderTags || protocol === 'gen2');
    const wanted = tags.filter((tag) => lacksTid(tag) && (epcs?.includes(tag.epc) ?? true));
    for (const epc of [...new Set(wanted.map((tag) => tag.epc))].slice(0, MOST_TID_READS))
      await this.completeTids(tags.filter((tag) => tag.epc === epc));
    return tags;
  }

  private async round(epcs: Hex[] = []): Promise<TagRead[]> {
    const named = [...new Set(epcs)].filter(Boolean);
    if (!this.isCrowded || named.length === 0) {
      const reads = await this.inventory();
      this.isCrowded = reads.length >= CROWD_RECORDS;
      if (!this.isCrowded || named.length === 0) return reads;
    }
    const reads: TagRead[] = [];
    for (const epc of named) {
      const matching = await this.inventory({ data: epc.slice(0, MASK_DIGITS) });
      reads.push(...matching.filter(({ id }) => id === epc));
    }
    return reads;
  }

  private async inventory(mask?: InventoryMask): Promise<TagRead[]> {
    for (let level = this.traits.refusedExtras ?? 0; ; level++) {
      try {
        const reads = await retried(() => this.source.inventory({ ...EXTRAS[level], mask }));
        this.traits.refusedExtras = level;
        return reads;
      } catch (error) {
        if (isReaderError(error, 'tag-not-found')) return [];
        if (level === EXTRAS.length - 1 || !isReaderError(error, 'bad-parameter', 'unsupported')) throw error;
      }
    }
  }

  /** Any of the tags that share an EPC may answer a read, so it is repeated in the hope of meeting each. */
  private async completeTids(sharing: SeenTag[]): Promise<void> {
    const isAlone = sharing.length === 1;
    const reads = isAlone ? 1 : Math.min(MOST_TID_READS, sharing.length * 6);
    for (let count = 0; count < reads; count++) {
      const next = sharing.find(lacksTid);
      if (!next) return;
      const tid = await readTid(this.source, next.epc, isAlone ? next.tid : '');
      const isTaken = isUniqueTid(tid) && sharing.some((tag) => tag.tid === tid);
      if (!isTaken && tid.startsWith(next.tid)) Object.assign(next, { tid, isUnique: isUniqueTid(tid) });
      if (!tid) return;
    }
  }
}

function lacksTid({ protocol, epc, tid }: SeenTag): boolean {
  return protocol === 'gen2' && epc !== '' && tid.length < tidLengthBytes(tid) * 2;
}

function tagsOf(rounds: TagRead[][]): SeenTag[] {
  const tags = new Map<string, SeenTag>();
  const mostAtOnce = new Map<Hex, number>();
  for (const reads of rounds) {
    const counts = new Map<string, number>();
    const count = (key: string): number => counts.set(key, (counts.get(key) ?? 0) + 1).get(key)!;
    for (const { id: epc, readPoint, type, pc, rssiRaw, tid: read } of reads) {
      const tid = tidIdentity(read ?? '');
      const isUnique = isUniqueTid(tid);
      // A tag answers once a round on each antenna, so a second answer there is a second tag.
      const key = isUnique ? `${epc} ${tid}` : `${epc} ${tid} ${count(`${readPoint} ${epc} ${tid}`)}`;
      mostAtOnce.set(epc, Math.max(mostAtOnce.get(epc) ?? 0, count(`${readPoint} ${epc}`)));
      const protocol = typeof type === 'string' ? type : 'gen2';
      const tag = tags.get(key) ?? { epc, tid, isUnique, protocol, pc, antennas: [] };
      if (rssiRaw !== undefined) tag.rssiRaw = Math.max(tag.rssiRaw ?? rssiRaw, rssiRaw);
      if (readPoint && !tag.antennas.includes(readPoint)) tag.antennas.push(readPoint);
      tags.set(key, tag);
    }
  }
  // A record whose TID the reader failed to read is one of the known tags, unless they answered together.
  const listed = new Map<Hex, number>();
  return [...tags.values()]
    .sort((a, b) => Number(a.tid === '') - Number(b.tid === ''))
    .filter(({ epc, tid }) => {
      const before = listed.get(epc) ?? 0;
      listed.set(epc, before + 1);
      return tid !== '' || before < mostAtOnce.get(epc)!;
    });
}
