import type { TagFilterMask } from '../../../shared/inventory';
import type { Problem } from '../../../shared/problem';
import { isReaderError, ReaderError } from '../../../shared/reader-errors';
import type { SourceName } from '../../../shared/reader-terms';
import type { InventoryStream } from '../../driver/link/pausable-stream';
import type { TagRead } from '../../driver/protocol/tag-records';
import type { Reader } from '../../driver/reader';
import type { InventoryMask } from '../../driver/tags/target';
import { ifAnswered } from './if-answered';

export type ReadExtra = 'rssi' | 'tid' | 'pc';

/** An inventory that a session keeps going, around commands and across a dropped link, until it is withdrawn. */
export interface StreamWish {
  source: SourceName;
  extras: ReadExtra[];
  mask?: TagFilterMask;
  /** Endless unless given. */
  rounds?: number;
  onButton?: boolean;
  onReads(reads: TagRead[]): void;
  onDamaged?(records: number): void;
  /** The reader refused these extras, and reads without them. */
  onLacking?(extras: ReadExtra[]): void;
  /** The reader ended it, or it could not go on. Not called when it is withdrawn. */
  onEnd(problem?: Problem): void;
}

const EPC_START_BITS = 32;

/** Older models take a mask only on the id, so the bank is named only where it must be. */
function portable(mask: TagFilterMask | undefined): InventoryMask | undefined {
  if (mask?.bank !== 'epc' || mask.positionBits < EPC_START_BITS) return mask;
  return { ...mask, bank: undefined, positionBits: mask.positionBits - EPC_START_BITS };
}

/** Every choice of extras, from all that are wanted down to none. The earlier in the list, the longer one is kept. */
function fallbacks([first, ...rest]: ReadExtra[]): ReadExtra[][] {
  if (!first) return [[]];
  return [...fallbacks(rest).map((others) => [first, ...others]), ...fallbacks(rest)];
}

/** Opens streams on one reader. The source's read cycles decide when a stream ends, so it borrows that setting. */
export class StreamOpener {
  private borrowed: { source: SourceName; readCycles: number } | undefined;

  async open(
    reader: Reader,
    wish: StreamWish,
    onReads: (reads: TagRead[]) => void,
  ): Promise<InventoryStream> {
    await this.giveBack(reader);
    const source = reader.source(wish.source);
    const wanted = wish.rounds ?? 0;
    const readCycles = await ifAnswered(source.get('readCycles'));
    if (readCycles !== wanted) {
      if (readCycles !== undefined) this.borrowed = { source: wish.source, readCycles };
      const setting = source.set('readCycles', wanted);
      await (wanted === 0 ? ifAnswered(setting) : setting);
    }

    let refusal: unknown;
    for (const extras of fallbacks(wish.extras)) {
      try {
        const flags = Object.fromEntries(extras.map((extra) => [extra, true]));
        const stream = await source.startInventory({
          ...flags,
          mask: portable(wish.mask),
          eventTrigger: wish.onButton,
          onReads,
        });
        if (extras.length < wish.extras.length)
          wish.onLacking?.(wish.extras.filter((extra) => !extras.includes(extra)));
        wish.extras = extras;
        return stream;
      } catch (error) {
        if (!isReaderError(error, 'bad-parameter', 'unsupported', 'tag-unsupported')) throw error;
        refusal = error;
      }
    }
    const what = [wish.onButton && 'start on its button', wish.mask && 'use this filter']
      .filter(Boolean)
      .join(' or ');
    if (!what || !isReaderError(refusal)) throw refusal;
    throw new ReaderError('unsupported', {
      message: `This reader cannot ${what}.`,
      details: refusal.details,
    });
  }

  /** If the link fails first, the debt stands until the next call. */
  async giveBack(reader: Reader): Promise<void> {
    if (!this.borrowed) return;
    await ifAnswered(reader.source(this.borrowed.source).set('readCycles', this.borrowed.readCycles));
    this.borrowed = undefined;
  }
}
