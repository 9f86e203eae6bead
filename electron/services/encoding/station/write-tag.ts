// The changes to a tag that has its serial. Each does only what is still missing, so all of it can be run again.

import { PC, WORD, type LockArea } from '../../../../shared/gen2';
import { hexNumber, hexWords, type Hex } from '../../../../shared/hex';
import { isPermanent, type LockPlan } from '../../../../shared/locks';
import type { Binding } from '../../../store/encoding/bindings';
import type { HeldTag } from '../../tags/access';
import { readPassword } from './gates';
import { readIfThere, type JobContext } from './job-context';
import { demandVerified, Rejection } from './judgement';

const NUMBERING_BITS = PC.iso | 0xff;

/** The EPC with its first word inverted, which makes it nobody's. */
export function parked(epc: Hex): Hex {
  return hexNumber(parseInt(epc.slice(0, 4), 16) ^ 0xffff, 4) + epc.slice(4);
}

/**
 * Writes back a word that the tag already holds. A dead, weak or locked label fails here, before it has cost a serial.
 */
export async function tryWriting(held: HeldTag, withUserMemory: boolean): Promise<void> {
  const areas: LockArea[] = withUserMemory ? ['epc', 'user'] : ['epc'];
  const findings = Object.values(await held.testLocks(areas));
  if (findings.includes('protected') || findings.includes('permanently-locked'))
    throw new Rejection('protected', 'This tag is locked.', 'No serial was used. Set it aside.');
  if (findings.some((finding) => finding !== 'open' && finding !== 'locked'))
    throw new Rejection(
      'unwritable',
      'This tag can be read but not written.',
      'No serial was used. Hold it closer, or set it aside.',
      'soft',
    );
}

/** A write goes word by word. Stopped halfway, 65541 over a blank label reads as 65536, which may be another tag's. */
async function passesThroughAnother({ ledger }: JobContext, held: HeldTag, epc: Hex): Promise<boolean> {
  const words = hexWords(epc);
  const old =
    held.epc.length >= epc.length ? held.epc : await readIfThere(held, 'epc', WORD.epc, words.length);
  if (old === undefined) return false;
  return words.some((_, done) => {
    const halfway = epc.slice(0, done * 4) + old.slice(done * 4, epc.length);
    return done > 0 && halfway !== epc && halfway !== old && ledger.serials.holderOf(halfway) !== undefined;
  });
}

export async function writeData(context: JobContext, held: HeldTag, binding: Binding): Promise<void> {
  const options = { numberingBits: 0 };
  // From the parked EPC, one word completes the change, and a word is written whole or not at all.
  if (await passesThroughAnother(context, held, binding.epc))
    demandVerified(await held.setEpc(parked(binding.epc), options));
  // First, so that on a reader that picks by EPC every later change has a name that no blank label shares.
  demandVerified(await held.setEpc(binding.epc, options));
  const userMemory = context.userMemoryFor(binding);
  if (userMemory) demandVerified(await held.write('user', 0, userMemory));
}

export async function writePasswords(
  context: JobContext,
  held: HeldTag,
  plan: LockPlan,
  isResumed: boolean,
): Promise<void> {
  const passwords = context.passwordsOf(held.tid);
  if (passwords.accessPassword === undefined && passwords.killPassword === undefined) return;
  if (isResumed && isPermanent(plan) && held.password === context.accessPasswordFor(held)) {
    // They could be read when the tag was admitted, and the lock that hides them is sent only once they are verified.
    const { killPassword } = await held.testLocks(['killPassword']);
    if (killPassword === 'permanently-locked') return;
  }
  demandVerified(await held.setPasswords(passwords));
}

/** Puts back what an unfinished tag held before the job. */
export async function restore(context: JobContext, held: HeldTag, binding: Binding): Promise<void> {
  if (context.job.spec.protection.lock !== 'none') {
    const passwords = [await readPassword(held, 'accessPassword'), await readPassword(held, 'killPassword')];
    if (passwords.some((password) => password !== 0))
      throw new Rejection(
        'withdrawn',
        'This tag was written off, and is too far protected to be restored here.',
        'Destroy it, or open it on the Tag screen.',
      );
  }
  if (binding.oldUser) demandVerified(await held.write('user', 0, binding.oldUser));
  demandVerified(await held.setEpc(binding.oldEpc, { numberingBits: binding.oldPc & NUMBERING_BITS }));
}
