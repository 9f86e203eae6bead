import { chipOfTid, type Chip } from '../../../../shared/chips';
import { hexWords, type Hex } from '../../../../shared/hex';
import type { ProblemError } from '../../../../shared/problem';
import { isReaderError, type ReaderError } from '../../../../shared/reader-errors';
import { tagError } from '../../../../shared/tag-outcome';
import { counted } from '../../../../shared/text';
import { isUniqueTid } from '../../../../shared/tid';
import type { LogicalSource, TagTarget } from '../../../driver';
import type { Field, SeenTag } from './field';
import { byTid, readWords, type WordSpan } from './reads';

/** An inventory that ended this recently, with nothing sent since, is the check before the next command. */
const FRESH_MS = 25;
const SEARCHES = 3;

export function sharedEpcError(tags: number, limited: 'reader' | 'command' = 'reader'): ProblemError {
  return tagError('shared-epc', {
    message: `${counted(tags, 'tag')} in the field have this EPC, and this ${limited} can only pick a tag by its EPC. Nothing was sent.`,
  });
}

/** Makes sure that each command reaches one tag and no other, or finds out that it may not have. */
export class Grip {
  readonly chip: Chip | undefined;
  readonly isUnique: boolean;
  /** The access password; zero for none. */
  password = 0;
  /** How many changing commands have gone to the reader. */
  changesSent = 0;
  /** Once there are any, the grip is lost for good. */
  lookAlikes: Hex[] = [];
  /** A write by EPC failed for no stated reason and left no mark on this tag, as one would that a passing look-alike took. */
  hasStrayWrite = false;
  /** The last inventory. */
  tags: SeenTag[] = [];

  private checkedAtMs = -Infinity;
  /** What the tag may answer with while its EPC is being changed. */
  private expectedEpcs: Hex[] = [];
  /** The field as it was before a change whose effect on it has not been looked at yet. */
  private beforeChange: { epc: Hex; tags: SeenTag[]; isConfirmed?: boolean } | undefined;

  constructor(
    readonly field: Field,
    readonly tid: Hex,
    public epc: Hex,
    readonly byMask: boolean,
  ) {
    this.chip = chipOfTid(tid);
    this.isUnique = isUniqueTid(tid);
  }

  get source(): LogicalSource {
    return this.field.source;
  }

  /** The EPC by which a change went that the reader confirmed, if the tag has not been seen since. */
  get uncheckedEpc(): Hex | undefined {
    return this.beforeChange?.isConfirmed ? this.beforeChange.epc : undefined;
  }

  expect(epcs: Hex[]): void {
    this.expectedEpcs = epcs;
  }

  /** Several reads, all known to come from this tag. */
  async observe<T>(reads: (target: TagTarget) => Promise<T>): Promise<T> {
    return this.byMask ? reads(byTid(this.tid)) : this.observeByEpc(reads);
  }

  /** For the commands that take no mask. */
  async observeByEpc<T>(reads: (epc: Hex) => Promise<T>): Promise<T> {
    await this.check();
    try {
      return await reads(this.epc);
    } finally {
      this.checkedAtMs = -Infinity;
      await this.check();
    }
  }

  read(span: WordSpan, password = this.password): Promise<Hex> {
    return this.observe((target) => readWords(this.source, target, span, password));
  }

  /** Sends one change, once. It throws only if nothing was sent; the reader's complaint is returned, being no proof. */
  send(change: (target: TagTarget) => Promise<unknown>): Promise<ReaderError | undefined> {
    return this.byMask ? this.transmit(() => change(byTid(this.tid))) : this.sendByEpc(change);
  }

  /** `amongOthers` is for a command that only the tag with the right password can obey. */
  async sendByEpc(
    change: (epc: Hex) => Promise<unknown>,
    { amongOthers = false } = {},
  ): Promise<ReaderError | undefined> {
    await this.check();
    if (!this.field.isComplete) throw tagError('field-unsure');
    if (!this.isUnique && !amongOthers && (this.tags.length > 1 || this.field.isCrowded))
      throw tagError('not-alone');
    const before = (this.beforeChange = { epc: this.epc, tags: this.tags });
    const error = await this.transmit(() => change(this.epc));
    Object.assign(before, { isConfirmed: !error });
    return error;
  }

  /** Whether an inventory shows the tag. It throws if a look-alike came in since the last change. */
  async isPresent(): Promise<boolean> {
    for (let search = 0; search < SEARCHES && this.lookAlikes.length === 0; search++) {
      const epcs = [this.epc, ...this.expectedEpcs];
      // Without TIDs in the inventory, the last resort is to ask every tag.
      const isLast = search === SEARCHES - 1 && !this.field.isCrowded;
      this.tags = await this.field.survey({ rounds: 1, epcs: isLast ? undefined : epcs });
      const mine = this.tags.find(
        ({ tid, epc }) => tid === this.tid && (this.isUnique || this.couldBeMine(epc, this.epc)),
      );
      this.lookAlikes = this.intruders(mine).map(({ tid }) => tid);
      if (!mine || this.lookAlikes.length > 0) continue;
      this.epc = mine.epc;
      this.beforeChange = undefined;
      return true;
    }
    if (this.lookAlikes.length === 0) return false;
    const named = this.lookAlikes.filter(Boolean).join(', ');
    throw tagError('look-alike', { details: named ? `TID of the other tag: ${named}` : undefined });
  }

  /** A fresh inventory must show this tag, and no other with its EPC. */
  async check(): Promise<void> {
    const ageMs = Date.now() - this.checkedAtMs;
    if (ageMs >= 0 && ageMs <= FRESH_MS) return;
    const isPresent = await this.isPresent();
    const sharing = this.tags.filter(({ epc }) => epc === this.epc).length;
    if (sharing > 1) throw sharedEpcError(sharing, this.byMask ? 'command' : 'reader');
    if (!isPresent) throw tagError(this.field.isComplete ? 'tag-gone' : 'field-unsure');
    if (this.epc === '') throw tagError('empty-epc');
    this.checkedAtMs = Date.now();
  }

  private async transmit(change: () => Promise<unknown>): Promise<ReaderError | undefined> {
    this.checkedAtMs = -Infinity;
    this.changesSent++;
    try {
      await change();
      return undefined;
    } catch (error) {
      if (isReaderError(error) && error.code !== 'invalid-argument') return error;
      this.changesSent--;
      throw error;
    }
  }

  /** Tags that were not there before the change, and look as if it could have reached them. */
  private intruders(mine: SeenTag | undefined): SeenTag[] {
    const before = this.beforeChange;
    if (!before) return [];
    const sharesEpc = (tag: SeenTag): boolean =>
      this.tags.some((other) => other !== tag && other.epc === tag.epc);
    return this.tags.filter((tag) => {
      if (tag === mine || !this.couldBeMine(tag.epc, before.epc)) return false;
      // One whose TID was not read may be this very tag.
      if (tag.tid === '' && !mine && !sharesEpc(tag)) return false;
      const wasThere = before.tags.some(
        ({ epc, tid }) => epc === tag.epc && (tid === tag.tid || tid === '' || tag.tid === ''),
      );
      return tag.epc === before.epc || !wasThere;
    });
  }

  /** A write can stop after any word, so each word may be old or new. */
  private couldBeMine(epc: Hex, addressed: Hex): boolean {
    const known = [addressed, ...this.expectedEpcs];
    return (
      known.some(({ length }) => length === epc.length) &&
      hexWords(epc).every((word, index) => known.some((one) => one.startsWith(word, index * 4)))
    );
  }
}
