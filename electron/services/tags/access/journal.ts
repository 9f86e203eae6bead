import type { Hex } from '../../../../shared/hex';
import type { WordSpan } from './reads';

export interface PcAndEpc {
  pc: number;
  epc: Hex;
}

export interface EpcWrite {
  tid: Hex;
  from: Hex;
  to: Hex;
  /** The tag held this EPC a moment ago, and gave it up only for a placeholder. */
  isPutBack?: boolean;
}

/** What must be on the disk before the radio is used. No tag can be held without one. */
export interface TagJournal {
  /** Throws unless this tag may have this EPC, and records that it is about to. */
  permitEpc(write: EpcWrite): void;
  /** The tag was read with this EPC after a write, whether that worked or not. */
  confirmEpc(tid: Hex, epc: Hex): void;
  notePlaceholder(tid: Hex, placeholder: Hex, old: PcAndEpc): void;
  /** What a tag that holds a placeholder held before it. */
  formerEpc(tid: Hex, placeholder: Hex): PcAndEpc | undefined;
  /** A lock test is about to write this word back. Call the result once the word is known to be intact. */
  noteRewrite(tag: { tid: Hex; epc: Hex }, span: WordSpan, data: Hex): () => void;
}
