import { epcWordsOf, WORD } from '../../../shared/gen2';
import { hexWords, type Hex } from '../../../shared/hex';
import type { TagChange } from '../../../shared/tag-change';
import { tagError } from '../../../shared/tag-outcome';
import { Ledger } from '../../store/encoding/ledger';
import type { Store } from '../../store/store';
import { whoHas } from '../encoding/planning';
import type { HeldTag } from './access';

/** Undefined where the change leaves the EPC alone. */
async function epcAfter(held: HeldTag, change: TagChange): Promise<Hex | undefined> {
  if (change.kind === 'epc') return change.epc;
  if (change.kind !== 'memory' || change.bank !== 'epc') return undefined;
  const edited = new Map(change.edits.map(({ at, value }) => [at, value]));
  const pc = edited.get(WORD.pc);
  const old = await held.readEpc();
  const known = hexWords(old.epc);
  const words: Hex[] = [];
  for (let index = 0; index < epcWordsOf(pc ? parseInt(pc, 16) : old.pc); index++) {
    const at = WORD.epc + index;
    // A word that cannot be read is for the write to complain of.
    const word = edited.get(at) ?? known[index] ?? (await held.read('epc', at, 1).catch(() => undefined));
    if (word === undefined) return undefined;
    words.push(word);
  }
  return words.join('');
}

/** An EPC in the ledger goes on the tag that its job gave it to, and on no other. */
export async function refuseIssuedEpc(store: Store, held: HeldTag, change: TagChange): Promise<void> {
  const epc = await epcAfter(held, change);
  if (!epc || epc === held.epc) return;
  const { serials, bindings } = new Ledger(store);
  const holder = serials.holderOf(epc);
  if (!holder) return;
  if (held.grip.isUnique && bindings.ofSerial(holder.jobId, holder.position)?.tid === held.tid) return;
  throw tagError('change-refused', {
    message: whoHas(holder),
    nextStep:
      holder.state === 'free'
        ? 'Choose another serial, or encode this tag in that job.'
        : 'Choose another serial, or order a replacement label in that job under Encode.',
  });
}
