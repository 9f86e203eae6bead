// Whether a tag that is new to the job may be given a serial. Only reads are sent from here.

import { chipOfTid } from '../../../../shared/chips';
import { isBlankEpc } from '../../../../shared/encoding/job';
import { describeEpc } from '../../../../shared/encoding/numbering';
import { protectionObstacle } from '../../../../shared/encoding/protection';
import { quoted } from '../../../../shared/epc';
import { WORD } from '../../../../shared/gen2';
import type { Hex } from '../../../../shared/hex';
import { hasArea } from '../../../../shared/locks';
import { isRefusal } from '../../../../shared/reader-errors';
import { formatRssi, scaleRssi } from '../../../../shared/rssi';
import type { FoundTag } from '../../../store/encoding/bindings';
import type { PlannedSerial } from '../../../store/encoding/serials';
import type { HeldTag, SeenTag } from '../../tags/access';
import { readIfThere, type JobContext } from './job-context';
import { Rejection } from './judgement';

function checkChip({ job }: JobContext, { tid, isUnique }: SeenTag): void {
  const { gates, protection } = job.spec;
  const chip = chipOfTid(tid);
  if (gates.chip && chip?.name !== gates.chip)
    throw new Rejection(
      'wrong-chip',
      `This chip is ${chip ? `a ${chip.name}` : 'of an unknown kind'}, not a ${gates.chip}.`,
    );
  const obstacle = protectionObstacle(protection, chip);
  if (obstacle) throw new Rejection('cannot-protect', obstacle);
  if (!isUnique && [protection.access, protection.kill].includes('derived'))
    throw new Rejection('cannot-protect', 'This chip has no serial number to make its own password from.');
}

function checkSignal({ job, session }: JobContext, { rssiRaw }: SeenTag): number | undefined {
  const { lowestRssi } = job.spec.gates;
  const { rssiUnit } = session.status;
  const rssi = rssiRaw === undefined ? undefined : scaleRssi(rssiRaw, rssiUnit);
  if (lowestRssi === undefined) return rssi;
  if (rssi === undefined) {
    throw new Rejection(
      'weak',
      "The reader gave no signal strength, so the job's gate cannot be checked.",
      'Use another reader, or remove the gate under Station settings.',
      'patient',
    );
  }
  if (rssi >= lowestRssi) return rssi;
  const message = `Its signal is ${formatRssi(rssi, rssiUnit)}, below the job's ${formatRssi(lowestRssi, rssiUnit)}.`;
  throw new Rejection('weak', message, 'Hold it closer, or set it aside.', 'patient');
}

function checkOwner({ job, ledger }: JobContext, { tid, isUnique }: SeenTag, epc: Hex): void {
  const elsewhere = (isUnique ? ledger.bindings.ofTid(tid) : []).find(
    (binding) => binding.state === 'bound' || (binding.state === 'passed' && binding.epc === epc),
  );
  if (elsewhere) {
    const did = elsewhere.state === 'bound' ? 'is unfinished in' : 'was encoded by';
    throw new Rejection(
      'other-job',
      `This tag ${did} the job ${quoted(elsewhere.jobName)}.`,
      'Nothing was written. Return it to that batch.',
    );
  }
  const { gates } = job.spec;
  if (isBlankEpc(epc, gates)) return;
  const holder = ledger.serials.holderOf(epc);
  if (holder && holder.state !== 'free') {
    const message = `It carries ${describeEpc(epc)}, which the job ${quoted(holder.jobName)} gave to ${isUnique ? 'another' : 'a'} tag.`;
    throw new Rejection('duplicate', message);
  }
  if (gates.blankOnly)
    throw new Rejection(
      'not-blank',
      `This tag is not blank: it holds ${describeEpc(epc)}.`,
      'Nothing was written. Set it aside.',
    );
}

async function checkRoom(held: HeldTag, epc: Hex): Promise<void> {
  const words = epc.length / 4;
  const fits = held.chip
    ? words * 16 <= held.chip.epcBits
    : (await readIfThere(held, 'epc', WORD.epc + words - 1, 1)) !== undefined;
  if (!fits) throw new Rejection('too-small', `This chip cannot hold an EPC of ${words * 16} bits.`);
}

/** Undefined where the tag will not show it. */
export async function readPassword(
  held: HeldTag,
  area: 'accessPassword' | 'killPassword',
): Promise<number | undefined> {
  if (!hasArea(held.chip, area)) return 0;
  try {
    return parseInt(await held.read('reserved', WORD[area], 2), 16);
  } catch (error) {
    const { cause, code } = error as Error & { code?: string };
    if (isRefusal(cause) && code !== 'tag-gone' && code !== 'tag-weak') return undefined;
    throw error;
  }
}

/** A job that locks must own both passwords: one that it did not set would be locked in with the rest. */
async function checkPasswords(context: JobContext, held: HeldTag): Promise<void> {
  if (context.job.spec.protection.lock === 'none') return;
  const own = context.accessPasswordFor(held);
  const ownKill = held.chip?.passwords === 'shared' ? own : context.passwordsOf(held.tid).killPassword;
  if (own !== 0 && (await readPassword(held, 'accessPassword')) !== 0) await held.findPassword([own]);
  const access = await readPassword(held, 'accessPassword');
  const kill = await readPassword(held, 'killPassword');
  if (access !== held.password || kill === undefined || (kill !== 0 && kill !== ownKill))
    throw new Rejection('protected', 'This tag already has a password or a lock that is not from this job.');
}

/** The tag as it is, if it is fit for this serial. Otherwise throws a `Rejection`. */
export async function admit(
  context: JobContext,
  held: HeldTag,
  tag: SeenTag,
  serial: PlannedSerial,
): Promise<FoundTag> {
  const { pc: oldPc, epc: oldEpc } = await held.readEpc();
  checkOwner(context, tag, oldEpc);
  checkChip(context, tag);
  const rssi = checkSignal(context, tag);
  await checkRoom(held, serial.epc);
  const userMemory = context.userMemoryFor(serial);
  const oldUser = userMemory && (await readIfThere(held, 'user', 0, userMemory.length / 4));
  if (userMemory && !oldUser)
    throw new Rejection('too-small', `This chip has less than ${userMemory.length * 4} bits of user memory.`);
  await checkPasswords(context, held);
  return {
    tid: tag.tid,
    tidIsUnique: tag.isUnique,
    oldPc,
    oldEpc,
    oldUser,
    reader: context.session.readerKey,
    rssi,
  };
}
