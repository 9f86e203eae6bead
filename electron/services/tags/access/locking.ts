import { lockShift, WORD, type LockArea, type LockState } from '../../../../shared/gen2';
import {
  areasOf,
  hasArea,
  isFullLock,
  isPasswordArea,
  lockPayloadFor,
  lockRefusal,
  type LockPlan,
} from '../../../../shared/locks';
import { ProblemError } from '../../../../shared/problem';
import { isReaderError, isRefusal, unlessRefused, type ReaderError } from '../../../../shared/reader-errors';
import { tagError } from '../../../../shared/tag-outcome';
import type { Ending } from './diagnose';
import type { Grip } from './grip';
import {
  answerOf,
  compareWithControl,
  testArea,
  tryRead,
  tryRewrite,
  type Answer,
  type Attempt,
} from './lock-test';
import { TID_HEADER, type WordSpan } from './reads';
import { isSecured, PASSWORD_SPANS } from './secured';
import { MOST_FRUITLESS_WRITES } from './write';

export interface LockOptions {
  /** The caller has just read this tag's passwords and written its EPC, which its record holds. */
  wasOpen?: boolean;
}

const FIRST_EPC_WORD: WordSpan = { bank: 'epc', word: WORD.epc, words: 1 };

function sendLock(grip: Grip, payload: number): Promise<ReaderError | undefined> {
  return grip.send((tag) => grip.source.gen2.lock(tag, { payload, password: grip.password || undefined }));
}

/** Setting a lock bit again changes nothing (Gen2, Lock), and needs the power of a write. */
function lockAgain(grip: Grip, plan: LockPlan): Attempt {
  return async () => answerOf(await sendLock(grip, lockPayloadFor(plan, grip.chip)));
}

async function isAllowedSoon(attempt: Attempt): Promise<boolean> {
  for (let tries = 0; tries < MOST_FRUITLESS_WRITES; tries++)
    if ((await attempt()) === 'allowed') return true;
  return false;
}

/**
 * A tag takes a lock whole or not at all (Gen2, Lock), so on one that was open, refusals in different areas add up.
 * Two sets of them stand on either side of a command that shows the tag to be there, with power to write.
 */
async function isLockProven(grip: Grip, plan: LockPlan): Promise<boolean> {
  const isForGood = plan.epc === 'permanently-locked';
  if (!isForGood && plan.epc !== 'locked') return false;
  const password = isForGood ? grip.password : 0;
  const rewrite = (using: number): Promise<Answer> =>
    tryRewrite(grip, FIRST_EPC_WORD, grip.epc.slice(0, 4), using);
  const write: Attempt = () => rewrite(password);
  const reads = areasOf(plan)
    .filter(isPasswordArea)
    .filter((area) => hasArea(grip.chip, area))
    .map(
      (area): Attempt =>
        () =>
          tryRead(grip, PASSWORD_SPANS[area], password),
    );
  const areRefused = async (read: Attempt | undefined): Promise<boolean> => {
    for (const attempt of read ? [read, write] : [write, write, write])
      if ((await attempt()) === 'allowed') return false;
    return true;
  };
  const control: Attempt = !isForGood
    ? () => rewrite(grip.password)
    : reads[0]
      ? () => tryRead(grip, TID_HEADER, password)
      : lockAgain(grip, plan);
  return (
    (await areRefused(reads[0])) &&
    (await isAllowedSoon(control)) &&
    (await areRefused(reads.at(-1))) &&
    (await grip.read({ ...FIRST_EPC_WORD, words: grip.epc.length / 4 })) === grip.epc
  );
}

/** Undefined where the test neither proves nor rules out the state. */
async function isInState(
  grip: Grip,
  plan: LockPlan,
  area: LockArea,
  { secured, wasRefused }: { secured: boolean; wasRefused: boolean },
): Promise<boolean | undefined> {
  const state: LockState = plan[area]!;
  const finding = await testArea(grip, area, secured);
  if (finding === 'unknown') return undefined;
  if (finding === 'absent') return isFullLock(plan);
  if (finding === 'protected') return state.endsWith('unlocked') ? false : undefined;
  if (finding === 'unwritable')
    return (state === 'permanently-locked' && (await isAllowedSoon(lockAgain(grip, plan)))) || undefined;
  // Blocks that are locked for good hide the state of the bank that they lie in.
  if (area === 'user' && finding === 'permanently-locked' && finding !== state && !wasRefused)
    return undefined;
  if (finding !== 'open') return finding === state;
  if (state !== 'permanently-unlocked') return state === 'unlocked';
  // Asking to clear the permanent bit alone changes nothing if it is clear, and is refused if it is set.
  const clear: Attempt = async () => answerOf(await sendLock(grip, 1 << (lockShift(area) + 10)));
  const answer = await compareWithControl(grip, 'write', clear, lockAgain(grip, plan));
  return answer === 'allowed' || answer === 'control-only' ? answer === 'control-only' : undefined;
}

/** After a lock that did not take, the tag is tested, and the lock is sent again only if it is still missing. */
export async function lock(
  grip: Grip,
  plan: LockPlan,
  { wasOpen = false }: LockOptions = {},
): Promise<Ending> {
  const refusal = lockRefusal(plan, grip.chip, grip.password !== 0);
  if (refusal) throw new ProblemError(refusal);
  let secured = wasOpen || (await isSecured(grip));
  let error: ReaderError | undefined;
  let refusals = 0;
  for (let tries = 0; tries < MOST_FRUITLESS_WRITES; tries++) {
    error = await sendLock(grip, lockPayloadFor(plan, grip.chip));
    if (error) refusals++;
    if (!error && wasOpen && (await isLockProven(grip, plan))) return { outcome: 'verified' };
    // Only a tag that grants everything accepts a lock. One whose passwords are locked for good shows it no other way.
    secured ||= !error && plan.accessPassword === 'permanently-locked';

    const wasRefused = isReaderError(error, 'memory-locked');
    const proofs: (boolean | undefined)[] = [];
    for (const area of areasOf(plan))
      if (!proofs.includes(false)) proofs.push(await isInState(grip, plan, area, { secured, wasRefused }));
    // Without the password, an open area says nothing of a lock that the tag may have refused.
    const isUnsure = proofs.includes(undefined) || (error && !secured);
    // A lock is all or nothing, so one area that is not as asked shows that none was changed.
    if (!proofs.includes(false)) return isUnsure ? { outcome: 'unknown', error } : { outcome: 'verified' };
    // A confirmed lock that is not on this tag may be on another with its EPC, and a second would hide that.
    if (error ? wasRefused || !isRefusal(error) : !grip.isExclusive) break;
  }
  const isFullLockOnly =
    grip.chip?.mayNeedFullLock &&
    !isFullLock(plan) &&
    (refusals === MOST_FRUITLESS_WRITES || isReaderError(error, 'memory-locked')) &&
    (await testArea(grip, 'epc', secured)) === 'open';
  return {
    outcome: 'unchanged',
    error: isFullLockOnly ? tagError('full-lock-only', { details: error?.details }) : error,
  };
}

export async function kill(grip: Grip, killPassword: number): Promise<Ending> {
  if (!hasArea(grip.chip, 'killPassword'))
    throw tagError('change-refused', { message: 'This chip has no kill password and cannot be killed.' });
  if (killPassword === 0)
    throw tagError('change-refused', {
      message: 'A tag cannot be killed with a kill password of zero.',
      nextStep: 'Set a kill password on the tag first.',
    });
  // Its silence afterwards means something only if the same kind of inventory shows it now.
  if (!(await grip.isPresent())) throw tagError('tag-gone');
  if (!grip.field.isComplete) throw tagError('field-unsure');
  for (let tries = 1; ; tries++) {
    const error = await grip.send((tag) => grip.source.gen2.kill(tag, { killPassword }));
    const isAlive =
      (await grip.isPresent()) || (grip.byMask && (await unlessRefused(grip.read(TID_HEADER, 0))));
    if (isAlive && isRefusal(error) && tries < MOST_FRUITLESS_WRITES) continue;
    if (isAlive) return { outcome: 'unchanged', error };
    if (!error) return { outcome: 'verified' };
    return {
      outcome: 'unknown',
      error: tagError('unproven', {
        message: 'The tag is silent, but the reader did not confirm the kill. It may only have moved away.',
        nextStep: 'Hold it to the antenna. If it stays silent, it is dead.',
        details: error.details,
      }),
    };
  }
}
