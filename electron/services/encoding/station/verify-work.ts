import { describeEpc } from '../../../../shared/encoding/numbering';
import { CHECK_RESULTS, type CheckResult } from '../../../../shared/encoding/progress';
import { PC } from '../../../../shared/gen2';
import type { Hex } from '../../../../shared/hex';
import { areasOf, isPermanent, LOCK_AREA_NAMES, type LockPlan } from '../../../../shared/locks';
import type { Binding } from '../../../store/encoding/bindings';
import type { HeldTag, SeenTag, TagAccess } from '../../tags/access';
import { readPassword } from './gates';
import { readIfThere, type JobContext } from './job-context';
import { Rejection, type Judgement, type Work } from './judgement';
import { judgeError, refuseUnlessReadable } from './recognise';

interface Check {
  result: Exclude<CheckResult, 'missing'>;
  message: string;
  epc: Hex;
  serial?: { position: number; number: string };
}

/** Looks at a finished batch again, from nothing but the ledger and the tags. It changes no tag's contents. */
export class VerifyWork implements Work {
  constructor(private readonly context: JobContext) {}

  /** Only the operator knows that no label is left, and the last one may be a duplicate. */
  isDone(): boolean {
    return false;
  }

  recognise(): undefined {
    return undefined;
  }

  async handle(access: TagAccess, tag: SeenTag): Promise<Judgement | undefined> {
    const { ledger, job } = this.context;
    try {
      refuseUnlessReadable(tag);
      const binding = this.context.bindingOf(tag);
      const { result, message, epc, serial } =
        binding?.state === 'passed'
          ? await this.checkOwn(await access.hold(tag), binding)
          : this.checkOther(tag, binding);
      ledger.checks.note(
        job.id,
        { key: tag.isUnique ? tag.tid : `${tag.tid} ${epc}`, tid: tag.tid, epc },
        result,
        serial?.position,
      );
      const isRight = result === 'right';
      return {
        outcome: isRight ? 'pass' : 'fail',
        word: CHECK_RESULTS[result].toUpperCase(),
        message,
        nextStep: isRight ? 'It holds what the ledger says.' : 'Take it out of the batch.',
        number: serial?.number,
        epc,
      };
    } catch (error) {
      return judgeError(error, 'unreadable');
    }
  }

  private checkOther({ epc }: SeenTag, own: Binding | undefined): Check {
    const { ledger, job } = this.context;
    const holder = ledger.serials.holderOf(epc);
    const isOwnSerial = own?.state !== 'replaced' && own?.position === holder?.position;
    if (holder?.jobId === job.id && !isOwnSerial)
      return {
        result: 'duplicate',
        message: `This is not the tag that was given ${describeEpc(epc)}.`,
        epc,
        serial: holder,
      };
    const message = own
      ? `This tag never passed as ${this.context.title(own)}, or was replaced.`
      : 'This tag was not encoded by this job.';
    return { result: 'stray', message, epc };
  }

  private async checkOwn(held: HeldTag, serial: Binding): Promise<Check> {
    const { context } = this;
    const title = context.title(serial);
    const { pc, epc } = await held.readEpc();
    const fault = (result: Check['result'], what: string): Check => ({
      result,
      message: `${title}: ${what}.`,
      epc,
      serial,
    });
    if (epc !== serial.epc || pc & PC.iso) return fault('wrong', `the tag now holds ${describeEpc(epc)}`);
    const userMemory = context.userMemoryFor(serial);
    if (userMemory && (await readIfThere(held, 'user', 0, userMemory.length / 4)) !== userMemory)
      return fault('wrong', 'its user memory differs');
    const plan = await context.lockFor(held);
    const lockFault = plan && (await this.lockFault(held, plan));
    return lockFault ? fault('not-locked', lockFault) : { result: 'right', message: title, epc, serial };
  }

  private async lockFault(held: HeldTag, plan: LockPlan): Promise<string | undefined> {
    const password = this.context.accessPasswordFor(held);
    if (password !== 0) await held.findPassword([password]);
    if (held.password !== password) return "it does not have the job's access password";
    const areas = areasOf(plan);
    const findings = await held.testLocks(areas);
    if (areas.some((area) => findings[area] === 'unknown'))
      throw new Rejection('weak', 'Its lock could not be tested.', 'Hold it closer to the antenna.', 'soft');
    const open = areas.filter((area) => findings[area] !== plan[area] && findings[area] !== 'absent');
    if (open.length > 0)
      return `not locked as the job asks: ${open.map((area) => LOCK_AREA_NAMES[area]).join(', ')}`;
    const { killPassword } = this.context.passwordsOf(held.tid);
    const isOtherKill =
      killPassword && !isPermanent(plan) && (await readPassword(held, 'killPassword')) !== killPassword;
    return isOtherKill ? "it does not have the job's kill password" : undefined;
  }
}
