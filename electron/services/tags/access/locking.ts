import { lockPayload, lockShift, WORD, type LockArea, type LockState } from '../../../../shared/gen2';
import {
  areasOf,
  hasArea,
  isPasswordArea,
  lockRefusal,
  type LockFinding,
  type LockFindings,
  type LockPlan,
} from '../../../../shared/locks';
import { ProblemError } from '../../../../shared/problem';
import { isReaderError, isRefusal, unlessRefused, type ReaderError } from '../../../../shared/reader-errors';
import { tagError } from '../../../../shared/tag-outcome';
import type { Ending } from './diagnose';
import type { Grip } from './grip';
import { TID_HEADER, type WordSpan } from './reads';
import { isReadProtected, isSecured, PASSWORD_SPANS } from './secured';

/** `failed` is a refusal that does not say why. */
type Answer = 'allowed' | 'locked' | 'failed' | 'absent' | 'unsure';

const MOST_TRIES = 4;

function answerOf(error: unknown): Answer {
  if (!error) return 'allowed';
  if (!isRefusal(error)) throw error;
  if (error.code === 'memory-locked') return 'locked';
  if (error.code === 'memory-overrun') return 'absent';
  return isReaderError(error, 'write-failed', 'read-failed') ? 'failed' : 'unsure';
}

/** A command that changes nothing cannot be read back, so a bare result code counts only when it comes twice running. */
async function steadyAnswer(grip: Grip, attempt: () => Promise<ReaderError | undefined>): Promise<Answer> {
  let last: Answer | undefined;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const answer = answerOf(await attempt());
    // It must still be there, and still be this tag.
    await grip.read(TID_HEADER, 0);
    if (answer === 'locked' || answer === last) return answer;
    last = answer;
  }
  return 'unsure';
}

async function findingOf(
  tryWith: (password: number) => Promise<Answer>,
  password: number,
  secured: boolean,
): Promise<LockFinding> {
  const without = await tryWith(0);
  if (without === 'allowed') return 'open';
  if (without === 'absent') return 'absent';
  if (without === 'unsure') return 'unknown';
  if (!secured) return without === 'locked' ? 'protected' : 'unknown';
  const withPassword = password === 0 ? without : await tryWith(password);
  if (withPassword === 'allowed') {
    if (without === 'locked') return 'locked';
    // A plain failure may have been too little power, with the tag nearer by now.
    const again = await tryWith(0);
    if (again === 'allowed') return 'open';
    return again === 'failed' || again === 'locked' ? 'locked' : 'unknown';
  }
  return withPassword === 'locked' ? 'permanently-locked' : 'unknown';
}

async function testWord(grip: Grip, span: WordSpan, secured: boolean): Promise<LockFinding> {
  let data: string;
  try {
    data = await grip.read(span);
  } catch (error) {
    if (isReaderError(error, 'memory-overrun')) return 'absent';
    throw error;
  }
  // With no checksum on the line, a value that is about to be written back is read twice.
  if (data !== (await grip.read(span))) return 'unknown';
  const write = { bank: span.bank, addressBytes: span.word * 2, data };
  const rewrite = async (password: number): Promise<Answer> => {
    const answer = await steadyAnswer(grip, () =>
      grip.send((tag) => grip.source.gen2.write(tag, { ...write, password: password || undefined })),
    );
    // The word was just read, so it is there, in memory that cannot be written.
    return answer === 'absent' ? 'locked' : answer;
  };
  return findingOf(rewrite, grip.password, secured);
}

async function testArea(grip: Grip, area: LockArea, secured: boolean): Promise<LockFinding> {
  if (!hasArea(grip.chip, area)) return 'absent';
  if (isPasswordArea(area)) {
    const read = async (password: number): Promise<Answer> => {
      const answer = await grip
        .read(PASSWORD_SPANS[area], password)
        .then(() => answerOf(undefined), answerOf);
      // Reading needs no more power here than elsewhere, so if the TID reads, this was a lock.
      return answer === 'failed' && (await grip.read(TID_HEADER, password)) ? 'locked' : answer;
    };
    return findingOf(read, grip.password, secured);
  }
  if (area !== 'user')
    return testWord(grip, { bank: area, word: area === 'epc' ? WORD.pc : 0, words: 1 }, secured);
  if (await isReadProtected(grip, 'user')) return 'unknown';

  // One block may be locked for good while the bank is not.
  const { blockWords, userBits = 0 } = grip.chip ?? {};
  let finding = await testWord(grip, { bank: 'user', word: 0, words: 1 }, secured);
  for (let word = blockWords ?? Infinity; word * 16 < userBits; word += blockWords!) {
    if (finding !== 'permanently-locked' && finding !== 'protected') break;
    const next = await testWord(grip, { bank: 'user', word, words: 1 }, secured);
    if (next === 'absent') break;
    finding = next;
  }
  return finding;
}

/** Gen2 cannot be asked for its locks. This reads the passwords, and writes back a word that each bank already holds. */
export async function testLocks(
  grip: Grip,
  areas: readonly LockArea[],
  secured?: boolean,
): Promise<LockFindings> {
  const isOwner = secured ?? (await isSecured(grip));
  const findings: LockFindings = {};
  for (const area of areas) findings[area] = await testArea(grip, area, isOwner);
  return findings;
}

function sendLock(grip: Grip, payload: number): Promise<ReaderError | undefined> {
  return grip.send((tag) => grip.source.gen2.lock(tag, { payload, password: grip.password || undefined }));
}

/** Undefined where the finding neither proves nor rules out the state. */
async function shows(
  grip: Grip,
  area: LockArea,
  state: LockState,
  finding: LockFinding,
  wasRefused: boolean,
): Promise<boolean | undefined> {
  if (finding === 'unknown') return undefined;
  if (finding === 'absent') return Boolean(grip.chip?.singleLock);
  if (finding === 'protected') return state.endsWith('unlocked') ? false : undefined;
  // Blocks that are locked for good hide the state of the bank that they lie in.
  if (area === 'user' && finding === 'permanently-locked' && finding !== state && !wasRefused)
    return undefined;
  if (finding !== 'open') return finding === state;
  if (state !== 'permanently-unlocked') return state === 'unlocked';
  // Asking to clear the permanent bit alone changes nothing if it is clear, and is refused if it is set.
  const answer = await steadyAnswer(grip, () => sendLock(grip, 1 << (lockShift(area) + 10)));
  return answer === 'locked' || answer === 'allowed' ? answer === 'locked' : undefined;
}

export async function lock(grip: Grip, plan: LockPlan): Promise<Ending> {
  const refusal = lockRefusal(plan, grip.chip, grip.password !== 0);
  if (refusal) throw new ProblemError(refusal);
  const secured = await isSecured(grip);
  const error = await sendLock(grip, lockPayload(plan));

  const areas = areasOf(plan);
  const findings = await testLocks(grip, areas, secured);
  const proofs: (boolean | undefined)[] = [];
  const wasRefused = isReaderError(error, 'memory-locked');
  for (const area of areas) proofs.push(await shows(grip, area, plan[area]!, findings[area]!, wasRefused));
  // A lock is all or nothing, so one area that is not as asked shows that none was changed.
  if (proofs.includes(false)) return { outcome: 'unchanged', error };
  // Without the password, an open area says nothing of a lock that the tag may have refused.
  return proofs.includes(undefined) || (error && !secured)
    ? { outcome: 'unknown', error }
    : { outcome: 'verified' };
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
  const error = await grip.send((tag) => grip.source.gen2.kill(tag, { killPassword }));
  const isAlive =
    (await grip.isPresent()) || (grip.byMask && (await unlessRefused(grip.read(TID_HEADER, 0))));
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
