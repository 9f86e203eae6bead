// The only way in which a Gen2 tag's EPC is changed.
import { epcRefusal } from '../../../../shared/chip-memory';
import { isFactoryEpc } from '../../../../shared/factory-epc';
import { epcWordsOf, pcWithLength, WORD } from '../../../../shared/gen2';
import { hexWords, type Hex } from '../../../../shared/hex';
import { isPlaceholderEpc, PLACEHOLDER_WORDS, STAGING_WORD } from '../../../../shared/placeholder-epc';
import { ProblemError } from '../../../../shared/problem';
import { isReaderError, type ReaderError } from '../../../../shared/reader-errors';
import { tagError } from '../../../../shared/tag-outcome';
import type { Ending } from './diagnose';
import { isSameEpc, knownEpc, refreshEpc, sendEpcWords } from './epc-words';
import { sharedEpcError, type Grip } from './grip';
import type { PcAndEpc } from './journal';
import { takePlaceholder } from './placeholder';
import { readWords } from './reads';
import { isReadProtected } from './secured';
import { isFinalRefusal, MOST_FRUITLESS_WRITES, wordsIn, type WordsWanted } from './write';

const MAX_EPC_WORDS = 31;

export interface EpcOptions {
  /** The PC's nine numbering bits. Zero, as a GS1 EPC needs, or an old PC to restore. Kept unless given. */
  numberingBits?: number;
  /** The ledger gave this EPC to this tag alone, so later commands can rely on it. */
  isSerial?: boolean;
  /** The tag held this EPC a moment ago, and gave it up only for a placeholder. */
  isPutBack?: boolean;
  /** Another tag in the field may have this EPC, as it had before. */
  mayBeShared?: boolean;
}

/** Throws unless the chip takes an EPC of this many words, with these numbering bits. */
export async function refuseUnlessEpcFits(grip: Grip, words: number, numberingBits: number): Promise<void> {
  const { chip } = grip;
  if (words > MAX_EPC_WORDS) throw tagError('epc-too-long');
  const refusal = epcRefusal(chip, pcWithLength(numberingBits, words));
  if (refusal) throw new ProblemError(refusal);
  const isSure = chip && (!chip.sizesVary || chip.epcGrows);
  if (isSure || words <= Math.max(PLACEHOLDER_WORDS, grip.epc.length / 4)) return;
  try {
    await readWords(grip.source, grip.target, { bank: 'epc', word: WORD.epc + words - 1, words: 1 });
  } catch (error) {
    throw isReaderError(error, 'memory-overrun')
      ? tagError('epc-too-long', { details: error.details })
      : error;
  }
}

/** What these words of the EPC bank make of `base`. Undefined if they lie beyond the PC and the EPC. */
export async function epcAfterWrite(
  grip: Grip,
  { bank, word, values }: WordsWanted,
  base?: PcAndEpc,
): Promise<PcAndEpc | undefined> {
  if (bank !== 'epc') return undefined;
  const old = base ?? (await knownEpc(grip));
  const newPc = values[WORD.pc - word];
  const pc = newPc ? parseInt(newPc, 16) : old.pc;
  const edited = Array.from({ length: epcWordsOf(pc) }, (_, index) => values[WORD.epc + index - word]);
  if (!newPc && !edited.some(Boolean)) return undefined;
  await refuseUnlessEpcFits(grip, edited.length, pc);
  const known = hexWords(old.epc);
  let epc = '';
  for (const [index, value] of edited.entries())
    epc += value ?? known[index] ?? (await grip.read({ bank, word: WORD.epc + index, words: 1 }));
  return { pc, epc };
}

async function refuseIfInField(grip: Grip, epc: Hex): Promise<void> {
  const { field } = grip;
  const tags = field.isCrowded ? await field.survey({ epcs: [epc] }) : grip.tags;
  if (tags.some((tag) => tag.epc === epc)) throw tagError('epc-taken');
}

/**
 * A write goes word by word, and stopped partway it could spell another tag's serial. So all the words but the first
 * are written behind a staging word, and the first comes last. Returns the reader's last complaint.
 */
async function sendNextStep(grip: Grip, wanted: PcAndEpc): Promise<ReaderError | undefined> {
  const { epc } = wanted;
  const isStaged = grip.epc.length >= epc.length && grip.epc.slice(4, epc.length) === epc.slice(4);
  if (isStaged) return sendEpcWords(grip, wanted);
  // By EPC, a short one keeps the placeholder's random end for now, since its start alone would pick other tags too.
  const staging = STAGING_WORD + epc.slice(4) + (grip.byMask ? '' : grip.epc.slice(epc.length));
  const staged = { pc: pcWithLength(grip.pc!, staging.length / 4), epc: staging };
  grip.expect([grip.epc, staging, epc]);
  const error = await sendEpcWords(grip, staged);
  if (error || grip.byMask) return error;
  // No read is needed in between: unless the tag holds all of that EPC, nothing answers to it.
  Object.assign(grip, staged);
  return sendEpcWords(grip, wanted);
}

export async function writeEpc(
  grip: Grip,
  typed: Hex,
  options: EpcOptions,
  known: Partial<Ending>,
): Promise<Ending> {
  const epc = wordsIn(typed).join('');
  const words = epc.length / 4;
  const start = await knownEpc(grip);
  known.before = start.epc;
  const numberingBits = options.numberingBits ?? start.pc;
  await refuseUnlessEpcFits(grip, words, numberingBits);
  const wanted = { pc: pcWithLength(numberingBits, words), epc };
  if (await isReadProtected(grip, 'epc')) throw tagError('read-protected');
  if (!grip.byMask && epc === '') throw tagError('empty-epc');
  if (!grip.byMask && epc !== start.epc && !options.mayBeShared && !isFactoryEpc(epc, grip.tid))
    await refuseIfInField(grip, epc);
  grip.journal.permitEpc({ tid: grip.tid, from: start.epc, to: epc, isPutBack: options.isPutBack });

  let error: unknown;
  const seen = new Set([`${start.pc} ${start.epc}`]);
  // One more than for other writes: this takes two commands, and either may fail.
  for (
    let tries = 0, fruitless = 0;
    !isSameEpc(grip, wanted) && fruitless <= MOST_FRUITLESS_WRITES;
    tries++
  ) {
    if (!grip.byMask && !(grip.isEpcOwn && isPlaceholderEpc(grip.epc))) {
      error = await takePlaceholder(grip, epc).catch((refusal: unknown) => {
        if (isSameEpc(grip, start) && grip.isLocated) return refusal;
        throw refusal;
      });
      if (error) break;
    }
    grip.expect([grip.epc, epc]);
    const complaint = await sendNextStep(grip, wanted);
    error = complaint;
    const wasOwn = grip.isEpcOwn;
    grip.isEpcOwn = false;
    const now = await refreshEpc(grip);
    grip.isEpcOwn = wasOwn && isPlaceholderEpc(now.epc) && now.epc.length >= PLACEHOLDER_WORDS * 4;
    const state = `${now.pc} ${now.epc}`;
    if (seen.has(state) || tries > MAX_EPC_WORDS) fruitless += isFinalRefusal(complaint) ? Infinity : 1;
    seen.add(state);
  }

  grip.journal.confirmEpc(grip.tid, grip.epc);
  if (isSameEpc(grip, wanted)) {
    if (options.isSerial && !grip.byMask && grip.sharing > 1) throw sharedEpcError(grip.sharing);
    grip.isEpcOwn = options.isSerial ?? false;
    return { outcome: 'verified', after: epc };
  }
  if (isReaderError(error, 'memory-overrun')) error = tagError('epc-too-long', { details: error.details });
  if (isSameEpc(grip, start)) return { outcome: 'unchanged', error, after: grip.epc };
  return { outcome: 'unknown', error: error ?? tagError('half-written'), after: grip.epc };
}
