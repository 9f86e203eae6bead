import { hexNumber, type Hex } from '../../../../shared/hex';
import { isReaderError, isRefusal, unlessRefused } from '../../../../shared/reader-errors';
import type { Field } from './field';
import { byTid, readWords, TID_HEADER } from './reads';

/** Only the last byte differs, which shows up a reader that compares just the start of a mask. */
const WRONG_BITS = [0xa5, 0x5a, 0xc3, 0x3c];

/**
 * Finds out, with reads only, whether the reader picks a tag by its TID: the right mask answers, a wrong one does not.
 * An answer is kept only when the tag's absence cannot explain it.
 */
export async function addressesByMask({ source, traits }: Field, tid: Hex, epc?: Hex): Promise<boolean> {
  if (traits.addressesByMask !== undefined) return traits.addressesByMask;
  const span = { ...TID_HEADER, words: tid.length / 4 };
  const ask = (mask: Hex): Promise<Hex | undefined> => unlessRefused(readWords(source, byTid(mask), span));

  try {
    if ((await readWords(source, byTid(tid), span)) !== tid) return (traits.addressesByMask = false);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const mayBeAbsent = isReaderError(error, 'tag-not-found', 'tag-underpowered');
    const answersByEpc = !mayBeAbsent && epc && (await unlessRefused(readWords(source, epc, TID_HEADER)));
    if (answersByEpc && (await ask(tid)) === undefined) traits.addressesByMask = false;
    return false;
  }
  let silences = 0;
  for (const bits of WRONG_BITS) {
    const wrong = tid.slice(0, -2) + hexNumber(parseInt(tid.slice(-2), 16) ^ bits, 2);
    const answer = await ask(wrong);
    // A neighbour from the same wafer may really have that TID.
    if (answer === wrong) continue;
    if (answer !== undefined) return (traits.addressesByMask = false);
    if ((await ask(tid)) !== tid) return false;
    silences++;
  }
  // A tag at the edge of its range can fall silent once by chance, and every later write rests on this answer.
  return silences > 1 && (traits.addressesByMask = true);
}
