import type { SeenTag, TagAccess } from '../../tags/access';
import { checkMemory, checkRoom, checkSighting } from './gates';
import type { JobContext } from './job-context';
import type { Judgement, Work } from './judgement';
import {
  changedSincePassing,
  judgeError,
  recogniseFinished,
  refuseIfWithdrawn,
  refuseUnlessReadable,
} from './recognise';

const NOTHING_WRITTEN = 'Dry run: nothing was written.';

/** The job's gates, with reads only. Neither a tag nor the ledger changes. */
export class DryRunWork implements Work {
  private lastPosition = -1;

  constructor(private readonly context: JobContext) {}

  isDone(): boolean {
    return !this.context.ledger.serials.nextFree(this.context.job.id, this.lastPosition);
  }

  recognise(tag: SeenTag): Judgement | undefined {
    return recogniseFinished(this.context, tag);
  }

  async handle(access: TagAccess, tag: SeenTag): Promise<Judgement | undefined> {
    const { context } = this;
    try {
      refuseUnlessReadable(tag);
      const known = context.bindingOf(tag);
      if (known?.state === 'passed') throw changedSincePassing(context, known);
      if (known) {
        refuseIfWithdrawn(context, known);
        return {
          outcome: 'known',
          word: 'UNFINISHED',
          message: context.title(known),
          nextStep: NOTHING_WRITTEN,
        };
      }
      const serial = context.ledger.serials.nextFree(context.job.id, this.lastPosition)!;
      const held = access.holdSeen(tag);
      checkSighting(context, tag);
      await checkRoom(held, serial);
      await checkMemory(context, held, serial);
      this.lastPosition = serial.position;
      return {
        outcome: 'pass',
        word: 'WOULD ENCODE',
        message: context.title(serial),
        nextStep: NOTHING_WRITTEN,
        number: serial.number,
      };
    } catch (error) {
      return judgeError(error, 'unreadable');
    }
  }
}
