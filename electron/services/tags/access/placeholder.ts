// A reader that picks by EPC cannot tell a blank label from its neighbours. The label is therefore given an EPC that
// no other tag has, and an inventory shows which TID took it. A neighbour that catches one has lost nothing.
import { randomBytes } from 'node:crypto';
import { isFactoryEpc } from '../../../../shared/factory-epc';
import { pcWithLength } from '../../../../shared/gen2';
import { hexWords, toHex, type Hex } from '../../../../shared/hex';
import { isPlaceholderEpc, PLACEHOLDER_WORD, PLACEHOLDER_WORDS } from '../../../../shared/placeholder-epc';
import { isReaderError, type ReaderError } from '../../../../shared/reader-errors';
import { tagError } from '../../../../shared/tag-outcome';
import { knownEpc, refreshEpc, sendEpcWords } from './epc-words';
import { sharedEpcError, type Grip } from './grip';
import { isFinalRefusal, MOST_FRUITLESS_WRITES } from './write';

/** Tries that reach a neighbour do not count as fruitless, since each takes that neighbour out of the way. */
const MOST_TRIES = 64;
const SERIAL_DIGITS = 8;

function isBlank(epc: Hex, tid?: Hex): boolean {
  return isFactoryEpc(epc, tid) || isPlaceholderEpc(epc);
}

/** Whether a command for this tag's EPC could reach another: one in the field now, or a blank label that comes in. */
export function mayShareEpc(grip: Grip): boolean {
  const { tid, epc, tags } = grip;
  if (grip.isEpcOwn) return false;
  if (grip.sharing > 1 || tags.some((tag) => tag.epc === epc && tag.mayHaveTwin)) return true;
  const holdsOwnSerial = grip.isUnique && epc.endsWith(tid.slice(-SERIAL_DIGITS));
  return isBlank(epc, tid) && !holdsOwnSerial;
}

/** The words that this tag took from the last try went to no other tag, so they stay. The rest are fresh. */
function freshPlaceholder(words: number, lastTry: Hex, held: Hex): Hex {
  const missed = hexWords(lastTry).findIndex((word, index) => !held.startsWith(word, index * 4));
  const start = missed > 0 ? lastTry.slice(0, missed * 4) : PLACEHOLDER_WORD;
  return start + toHex(randomBytes(words * 2 - start.length / 2));
}

function refuseUnlessHarmless(grip: Grip): void {
  if (grip.epc === '') throw tagError('empty-epc');
  if (!grip.field.isComplete) throw tagError('field-unsure');
  if (!grip.isUnique && (grip.tags.length > 1 || grip.field.isCrowded)) throw tagError('not-alone');
  // A Select on an EPC also picks every longer one that starts with it.
  const isOtherNumber = grip.tags.some(
    ({ epc, tid }) => epc !== grip.epc && epc.startsWith(grip.epc) && !isBlank(epc, tid),
  );
  if (isOtherNumber) throw sharedEpcError(grip.sharing);
}

/**
 * Ends with the tag holding an EPC of its own, at least as long as `next`, or throws. With `isTowardNext` on a reader
 * that picks by TID it need not be unique, and is `next` but for the first word, which saves a write.
 */
export async function takePlaceholder(grip: Grip, next: Hex, { isTowardNext = false } = {}): Promise<void> {
  const isUnique = !(grip.byMask && isTowardNext);
  const words = Math.max(next.length / 4, isUnique ? PLACEHOLDER_WORDS : 1);
  const start = await knownEpc(grip);
  const old = (isPlaceholderEpc(start.epc) && grip.journal.formerEpc(grip.tid, start.epc)) || start;
  let placeholder = '';
  let error: ReaderError | undefined;
  grip.isEpcOwn = false;
  for (let tries = 0, fruitless = 0; tries < MOST_TRIES && fruitless < MOST_FRUITLESS_WRITES; tries++) {
    if (!grip.byMask) refuseUnlessHarmless(grip);
    const { epc: addressed, tags: before } = grip;
    placeholder = isUnique
      ? freshPlaceholder(words, placeholder, addressed)
      : PLACEHOLDER_WORD + next.slice(4);
    if (placeholder === addressed) return;
    const wanted = { pc: pcWithLength(start.pc, words), epc: placeholder };
    grip.journal.notePlaceholder(grip.tid, placeholder, old);
    grip.expect([addressed, placeholder]);
    error = await sendEpcWords(grip, wanted);

    const caught = { tid: '', epc: placeholder, old, isWhole: true, password: grip.password };
    // Until an inventory shows who took a confirmed write, it may be a tag that has left again.
    if (!error && !grip.byMask) grip.neighbours.push(caught);
    await refreshEpc(grip);
    const taker = grip.tags.find(
      ({ tid, epc }) =>
        tid !== grip.tid &&
        isPlaceholderEpc(epc) &&
        (epc.startsWith(placeholder.slice(0, 8)) ||
          before.some((was) => was.tid === tid && was.epc === addressed)) &&
        !before.some((was) => was.tid === tid && was.epc === epc),
    );
    if (taker || grip.epc === placeholder)
      grip.neighbours = grip.neighbours.filter((one) => one !== caught && one.tid !== taker?.tid);
    if (taker)
      grip.neighbours.push({ ...caught, tid: taker.tid, epc: taker.epc, isWhole: taker.epc === placeholder });
    if (!grip.isUnique && grip.tags.length > 1) throw tagError('not-alone');
    if (grip.epc === placeholder && (grip.byMask || grip.sharing === 1)) {
      grip.isEpcOwn = isUnique;
      return grip.expect([placeholder]);
    }
    // A neighbour that is locked, or has another password, refuses the write and stays in the way.
    const weight =
      grip.byMask || grip.sharing <= 1 ? (isFinalRefusal(error) ? Infinity : 1) : 1 / grip.sharing ** 2;
    if (grip.epc === addressed && !taker) fruitless += weight;
  }
  if (isReaderError(error, 'memory-overrun')) throw tagError('epc-too-long', { details: error.details });
  throw error ?? tagError('not-taken');
}
