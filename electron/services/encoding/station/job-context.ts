import { userMemoryOf } from '../../../../shared/encoding/job';
import type { Job } from '../../../../shared/encoding/progress';
import { lockPlanOf } from '../../../../shared/encoding/protection';
import type { Hex } from '../../../../shared/hex';
import { fitLockPlan, type LockPlan } from '../../../../shared/locks';
import { isReaderError } from '../../../../shared/reader-errors';
import type { Bank } from '../../../../shared/gen2';
import { ProblemError } from '../../../../shared/problem';
import type { Binding } from '../../../store/encoding/bindings';
import type { Ledger } from '../../../store/encoding/ledger';
import type { PlannedSerial } from '../../../store/encoding/serials';
import type { ReaderSession } from '../../readers/session';
import type { HeldTag, SeenTag } from '../../tags/access';
import type { PasswordsOf } from '../passwords';

/** Undefined where the chip's memory ends sooner. */
export async function readIfThere(
  held: HeldTag,
  bank: Bank,
  word: number,
  words: number,
): Promise<Hex | undefined> {
  try {
    return await held.read(bank, word, words);
  } catch (error) {
    if (error instanceof ProblemError && isReaderError(error.cause, 'memory-overrun')) return undefined;
    throw error;
  }
}

/** What a running job means for any one tag. */
export class JobContext {
  private readonly commonUserMemory: Hex | undefined;

  constructor(
    readonly ledger: Ledger,
    readonly job: Job,
    readonly session: ReaderSession,
    readonly passwordsOf: PasswordsOf,
  ) {
    this.commonUserMemory = userMemoryOf(job.spec);
  }

  userMemoryFor(serial: PlannedSerial): Hex | undefined {
    return serial.userMemory ?? this.commonUserMemory;
  }

  /** A chip with no serial number of its own is known only once it holds a whole EPC of the job. */
  bindingOf({ tid, epc, isUnique }: SeenTag): Binding | undefined {
    const { bindings, serials } = this.ledger;
    if (isUnique)
      return bindings.ofTid(tid).find(({ jobId, state }) => jobId === this.job.id && state !== 'restored');
    const holder = serials.holderOf(epc);
    const binding =
      holder?.jobId === this.job.id ? bindings.ofSerial(holder.jobId, holder.position) : undefined;
    return binding?.tid === tid && binding.epc === epc ? binding : undefined;
  }

  /** The job's lock, less what this chip lacks. */
  async lockFor(held: HeldTag): Promise<LockPlan | undefined> {
    const plan = lockPlanOf(this.job.spec.protection);
    if (!plan) return undefined;
    const isUnsure = plan.user && (!held.chip || held.chip.sizesVary);
    const userWords = isUnsure ? Number((await readIfThere(held, 'user', 0, 1)) !== undefined) : undefined;
    return fitLockPlan(plan, held.chip, userWords);
  }

  /** What the tag asks for once the job has finished it; zero for nothing. */
  accessPasswordFor({ tid, chip }: HeldTag): number {
    const { accessPassword, killPassword } = this.passwordsOf(tid);
    return accessPassword ?? (chip?.passwords === 'shared' ? killPassword : undefined) ?? 0;
  }

  /** "Serial 42", or "Row 7: Blue jacket". */
  title({ number, label }: PlannedSerial): string {
    return this.job.spec.data.kind === 'range'
      ? `Serial ${number}`
      : `Row ${number}${label ? `: ${label}` : ''}`;
  }
}
