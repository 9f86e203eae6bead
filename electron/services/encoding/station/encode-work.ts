import { describeEpc } from '../../../../shared/encoding/numbering';
import { hasWorkLeft, type FailureCause, type StationEnd } from '../../../../shared/encoding/progress';
import { hexWords, type Hex } from '../../../../shared/hex';
import { isPermanent } from '../../../../shared/locks';
import { ProblemError } from '../../../../shared/problem';
import { isTagError, tagError } from '../../../../shared/tag-outcome';
import type { Binding, FoundTag, TagName } from '../../../store/encoding/bindings';
import type { HeldTag, SeenTag, TagAccess } from '../../tags/access';
import { admit } from './gates';
import type { JobContext } from './job-context';
import { demandVerified, failed, Rejection, type Judgement, type Work } from './judgement';
import {
  alreadyDone,
  changedSincePassing,
  judgeError,
  recogniseFinished,
  refuseIfWithdrawn,
  refuseUnlessReadable,
} from './recognise';
import { parked, restore, tryWriting, writeData, writePasswords } from './write-tag';

/** After so many tags running have each cost a serial and failed, the fault is not the tags'. */
const MOST_FAILURES_RUNNING = 5;
const WATCHED_UNFINISHED = 20;

/** How far one tag has got. */
interface Attempt {
  held?: HeldTag;
  binding?: Binding;
  /** What a failure from here on is put down to. */
  cause: FailureCause;
  end?: StationEnd;
}

function couldBeHalfOf({ epc, oldEpc }: Binding, seen: Hex): boolean {
  if (seen === oldEpc || seen.length !== epc.length) return false;
  const written = [epc, parked(epc)];
  const isAt = (whole: Hex, word: Hex, index: number): boolean => whole.startsWith(word, index * 4);
  return hexWords(seen).every(
    (word, index) =>
      index * 4 >= oldEpc.length || [oldEpc, ...written].some((whole) => isAt(whole, word, index)),
  );
}

/** A write went by an EPC that other labels may share, and this tag does not show it or is not there to. */
function mayBeElsewhere(error: unknown, { held, binding }: Attempt): boolean {
  if (!held || !binding || held.addressing === 'tid') return false;
  if (held.grip.hasStrayWrite) return true;
  if (isTagError(error, 'tag-gone')) return held.grip.uncheckedEpc === binding.oldEpc;
  return isTagError(error, 'not-taken') && held.epc !== binding.epc;
}

/** Even if a second try has put this tag right. */
function refuseAfterStrayWrite({ grip }: HeldTag): void {
  if (grip.hasStrayWrite) throw tagError('not-taken');
}

/** Gives each tag a serial, then writes, verifies, locks and proves it. */
export class EncodeWork implements Work {
  private readonly failedRunning = new Set<number>();
  /** The run was started only to restore tags that were written off. */
  private readonly onlyRestores: boolean;

  constructor(private readonly context: JobContext) {
    this.onlyRestores = !hasWorkLeft(context.job.counts);
  }

  isDone(): boolean {
    const { ledger, job } = this.context;
    return this.onlyRestores
      ? ledger.bindings.countToRestore(job.id) === 0
      : !hasWorkLeft(ledger.jobs.counts(job.id));
  }

  recognise(tag: SeenTag): Judgement | undefined {
    return recogniseFinished(this.context, tag);
  }

  noteFailure(name: TagName, cause: FailureCause): void {
    const { ledger, job } = this.context;
    // These were counted when they first passed or failed.
    if (cause !== 'withdrawn' && cause !== 'changed') ledger.bindings.noteTrial(job.id, name, cause);
  }

  /** A lost link or a crash can hide a look-alike from the check that follows each change. What it took gives it away. */
  watch(tags: SeenTag[], picksByTid: boolean): { tag: SeenTag; judgement: Judgement } | undefined {
    const { ledger, job } = this.context;
    if (picksByTid || tags.length === 0) return undefined;
    for (const binding of ledger.bindings.unfinished(job.id, WATCHED_UNFINISHED)) {
      const tag = tags.find(
        (other) =>
          other.isUnique &&
          other.tid !== binding.tid &&
          couldBeHalfOf(binding, other.epc) &&
          !this.context.bindingOf(other),
      );
      if (tag) return { tag, judgement: this.lookAlike(binding.tid, [tag.tid], binding) };
    }
    return undefined;
  }

  async handle(access: TagAccess, tag: SeenTag, name: TagName): Promise<Judgement | undefined> {
    const attempt: Attempt = { cause: 'unreadable' };
    try {
      return { ...(await this.encode(access, tag, name, attempt)), end: attempt.end };
    } catch (error) {
      const lookAlikes = attempt.held?.grip.lookAlikes ?? [];
      if (lookAlikes.length > 0) return this.lookAlike(tag.tid, lookAlikes, attempt.binding);
      if (mayBeElsewhere(error, attempt)) return this.lookAlike(tag.tid, [''], attempt.binding);
      const judgement = judgeError(error, attempt.cause);
      return judgement && attempt.binding ? this.unfinished(judgement, attempt.binding, attempt) : judgement;
    }
  }

  private async encode(access: TagAccess, tag: SeenTag, name: TagName, attempt: Attempt): Promise<Judgement> {
    const { context } = this;
    const { ledger, job } = context;
    refuseUnlessReadable(tag);
    const known = context.bindingOf(tag);
    if (known) refuseIfWithdrawn(context, known);
    const next = known ?? ledger.serials.nextFree(job.id);
    if (!next)
      return {
        outcome: 'known',
        word: 'NOT NEEDED',
        message: 'Every serial of the job is on a tag.',
        nextStep: 'Nothing was written.',
      };
    const held = (attempt.held = await access.hold(tag));

    if (known?.state === 'passed') {
      if ((await held.readEpc()).epc !== known.epc) throw changedSincePassing(context, known);
      return alreadyDone(context, known);
    }
    const found = known ? undefined : await admit(context, held, tag, next);
    // A full disk stops the job here, before even the harmless write. The flush that counts is that of the binding.
    ledger.store.withoutFlush(() => ledger.bindings.noteTrial(job.id, name));
    if (known?.state === 'to-restore') return this.restore(held, known, attempt);
    if (found) {
      attempt.cause = 'unwritable';
      await tryWriting(held, context.userMemoryFor(next) !== undefined);
    }
    const binding = (attempt.binding = known ?? this.bind(found!));
    await this.finish(held, binding, known !== undefined, attempt);
    ledger.bindings.pass(binding, name);
    this.failedRunning.clear();
    const { epc, number } = binding;
    return {
      outcome: 'pass',
      word: 'PASS',
      message: context.title(binding),
      nextStep: this.whatWasDone(known),
      epc,
      number,
      isFinished: true,
    };
  }

  private bind(found: FoundTag): Binding {
    try {
      return this.context.ledger.bindings.bind(this.context.job.id, found);
    } catch (error) {
      if (!(error instanceof ProblemError) || error.code !== 'store-conflict') throw error;
      throw new Rejection(
        'other-job',
        'Another job has just taken this tag.',
        'Keep the two stations further apart.',
      );
    }
  }

  private async finish(held: HeldTag, binding: Binding, isResumed: boolean, attempt: Attempt): Promise<void> {
    const { context } = this;
    const { ledger, job } = context;
    attempt.cause = 'write-failed';
    const password = context.accessPasswordFor(held);
    if (isResumed && password !== 0) await held.findPassword([password]);
    await writeData(context, held, binding);
    refuseAfterStrayWrite(held);

    const plan = await context.lockFor(held);
    if (!plan) return;
    await writePasswords(context, held, plan, isResumed);
    refuseAfterStrayWrite(held);
    attempt.cause = 'lock-failed';
    if (isPermanent(plan) && job.consent !== 'approved') {
      ledger.jobs.setConsent(job.id, 'first-locked');
      attempt.end = { reason: 'first-tag' };
    }
    demandVerified(await held.lock(plan));
  }

  private async restore(held: HeldTag, binding: Binding, attempt: Attempt): Promise<Judgement> {
    const { ledger, job } = this.context;
    attempt.cause = 'withdrawn';
    try {
      await restore(this.context, held, binding);
    } catch (error) {
      if (error instanceof Rejection) ledger.bindings.move(binding, 'void');
      throw error;
    }
    ledger.store.transaction(() => {
      ledger.bindings.move(binding, 'restored', 'Written off, and the tag restored');
      ledger.jobs.record(job.id, `Restored the tag ${binding.tid} to what it held before.`);
    });
    return {
      outcome: 'known',
      word: 'RESTORED',
      message: 'This tag holds what it did before the job.',
      nextStep: 'Take it away. It can be used again.',
      epc: binding.oldEpc,
    };
  }

  private whatWasDone(resumed: Binding | undefined): string {
    const steps =
      this.context.job.spec.protection.lock === 'none'
        ? 'and verified'
        : 'and verified; locked, and the lock proven';
    return `${resumed ? 'Finished' : 'Written'} ${steps}.`;
  }

  private unfinished(judgement: Judgement, binding: Binding, { held, end }: Attempt): Judgement {
    if (judgement.retry !== 'interrupted') this.failedRunning.add(binding.id);
    const isTooMany = this.failedRunning.size >= MOST_FAILURES_RUNNING;
    if (isTooMany)
      this.context.ledger.jobs.record(
        binding.jobId,
        `Stopped after ${MOST_FAILURES_RUNNING} unfinished tags in a row.`,
      );
    const problem = {
      code: 'too-many-failures',
      message: `${MOST_FAILURES_RUNNING} tags in a row could not be finished. ${judgement.message}`,
      nextStep: 'Check the power, the antenna and the labels before you resume.',
    };
    // A chip without a serial number is known again only by its whole EPC. Another try would cost another serial.
    const isLost = held?.addressing === 'alone' && held.epc !== binding.epc;
    return {
      ...judgement,
      retry: isLost ? undefined : judgement.retry,
      message: `${this.context.title(binding)} is unfinished. ${judgement.message}`,
      nextStep: isLost
        ? 'This chip cannot be recognised again. Destroy it, and write its serial off.'
        : 'Its serial stays with this tag. Present it again to finish it; do not ship it.',
      number: binding.number,
      epc: held?.epc,
      end: end ?? (isTooMany ? { reason: 'halted', problem } : undefined),
    };
  }

  /** Either tag may now hold the serial, so neither may keep it. */
  private lookAlike(tid: Hex, others: Hex[], binding: Binding | undefined): Judgement {
    const { ledger, job } = this.context;
    const tids = [tid, ...others.map((other) => other || 'one whose TID was not read')].join(' and ');
    ledger.store.transaction(() => {
      if (binding) ledger.bindings.move(binding, 'void', 'Mixed up with a look-alike');
      const loss = binding ? ` Wrote off ${describeEpc(binding.epc)}.` : '';
      ledger.jobs.record(job.id, `Stopped for a look-alike: the tags ${tids} are to be set aside.${loss}`);
    });
    const happened = others.some(Boolean)
      ? 'A second tag with the same EPC came in during a write, and may have taken it.'
      : 'A second tag with the same EPC may have taken a write.';
    const problem = {
      code: 'look-alike',
      message: `${happened}${binding ? ` ${this.context.title(binding)} is written off.` : ''}`,
      nextStep: others.some(Boolean)
        ? 'Set both tags aside, then resume.'
        : 'Set this tag aside with any that were near it, then resume.',
      details: `TIDs: ${tids}`,
    };
    return {
      ...failed('look-alike', problem),
      word: 'STOP',
      number: binding?.number,
      end: { reason: 'halted', problem },
    };
  }
}
