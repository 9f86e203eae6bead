// What the ledger says of a tag, and what a failure means. Shared by a real run and a dry one.

import type { FailureCause } from '../../../../shared/encoding/progress';
import { toProblem } from '../../../../shared/problem';
import type { Binding } from '../../../store/encoding/bindings';
import type { SeenTag } from '../../tags/access';
import type { JobContext } from './job-context';
import { failed, isLinkTrouble, Rejection, stopsTheStation, type Judgement } from './judgement';

export function alreadyDone(context: JobContext, binding: Binding): Judgement {
  const { number } = binding;
  return {
    outcome: 'known',
    word: 'ALREADY DONE',
    message: context.title(binding),
    nextStep: 'It was not written again.',
    number,
    isFinished: true,
  };
}

export function recogniseFinished(context: JobContext, tag: SeenTag): Judgement | undefined {
  const binding = context.bindingOf(tag);
  const isAsPassed =
    binding?.state === 'passed' && binding.epc === tag.epc && binding.changedMs === undefined;
  return isAsPassed ? alreadyDone(context, binding) : undefined;
}

export function refuseIfWithdrawn(context: JobContext, binding: Binding): void {
  if (binding.state !== 'void' && binding.state !== 'replaced') return;
  const what = binding.state === 'void' ? 'was written off' : 'has been replaced by another label';
  throw new Rejection(
    'withdrawn',
    `This tag ${what} (${context.title(binding)}).`,
    'Destroy it, so that it cannot be shipped.',
  );
}

export function refuseUnlessReadable({ tid }: SeenTag): void {
  if (!tid)
    throw new Rejection(
      'unreadable',
      "The chip's own number (TID) cannot be read.",
      'Hold it closer, or set it aside.',
      'soft',
    );
}

export function changedSincePassing(context: JobContext, binding: Binding): Rejection {
  return new Rejection(
    'changed',
    `This tag passed as ${context.title(binding)}, but has been changed since.`,
    'It was not written again. Set it aside, or check it in a verify pass.',
  );
}

/** Undefined where a tag without a serial has only left, or has been joined by others. Rethrows what should stop the station. */
export function judgeError(error: unknown, cause: FailureCause, hasSerial = false): Judgement | undefined {
  if (error instanceof Rejection) return { ...failed(error.failure, error), retry: error.retry };
  const problem = toProblem(error);
  if (stopsTheStation(problem)) throw error;
  if (!hasSerial && ['tag-gone', 'shared-epc', 'not-alone'].includes(problem.code)) return undefined;
  return { ...failed(cause, problem), retry: isLinkTrouble(problem) ? 'interrupted' : 'soft' };
}
