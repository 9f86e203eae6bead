// Read protection hides the very TID that a tag is held by, so these two changes are proved by how the field changes.
import { toProblem } from '../../../../shared/problem';
import { tagError } from '../../../../shared/tag-outcome';
import type { TagRef } from '../../../../shared/tag-view';
import type { HeldTag, SeenTag } from '../access';
import { concluded } from '../access/diagnose';
import { THOROUGH } from '../access/field';
import type { Grip } from '../access/grip';
import type { PlannedChange } from '../planned-change';
import { READ_PROTECTED } from '../saved-passwords';
import { requireNxpPassword } from './nxp';

const MOST_PASSWORDS = 20;

export function isHiding({ epc, isUnique }: Pick<SeenTag, 'epc' | 'isUnique'>): boolean {
  return !isUnique && /^0+$/.test(epc);
}

function planSwap(
  grip: Grip,
  send: (epc: string) => Promise<void>,
  isNewSelf: (tag: SeenTag) => boolean,
): PlannedChange['run'] {
  return async () => {
    let tag: TagRef | undefined;
    const result = await concluded(grip, async () => {
      const before = await grip.field.survey();
      const error = await grip.sendByEpc(send, { amongOthers: true });
      const after = await grip.field.survey({ kinds: THOROUGH });
      const isIn = (tags: SeenTag[], { epc, tid }: Pick<SeenTag, 'epc' | 'tid'>): boolean =>
        tags.some((one) => one.epc === epc && one.tid === tid);
      const [newcomer, ...others] = after.filter((one) => !isIn(before, one));
      if (isIn(after, grip) && !newcomer) return { outcome: 'unchanged', error };
      if (isIn(after, grip) || !newcomer || others.length > 0 || !isNewSelf(newcomer)) {
        await grip.isPresent();
        return { outcome: 'unknown', error };
      }
      tag = { kind: 'gen2', epc: newcomer.epc, tid: newcomer.tid };
      return { outcome: 'verified', after: newcomer.epc };
    });
    return { ...result, tag };
  };
}

export async function planReadProtect(held: HeldTag): Promise<PlannedChange> {
  const onTag = await requireNxpPassword(held);
  const { grip } = held;
  if ((await grip.field.survey()).some(isHiding) || grip.field.isCrowded)
    throw tagError('change-refused', {
      message:
        'Read-protected tags all look alike, and this one could not be told from the others in the field.',
      nextStep: 'Take the other tags away first.',
    });
  return {
    what: 'Read-protect',
    before: held.epc,
    wanted: '0'.repeat(held.epc.length),
    passwords: { key: READ_PROTECTED, onTag: { access: onTag.access } },
    run: planSwap(grip, (epc) => grip.source.nxp.readProtect(epc, { password: grip.password }), isHiding),
  };
}

/** A wrong password is met with silence and changes nothing, so the next one may be tried. */
export function planResetReadProtect(held: HeldTag, passwords: number[]): PlannedChange {
  const { grip } = held;
  if (!isHiding(grip)) throw tagError('change-refused', { message: 'This tag is not read-protected.' });
  const run = async ([password = 0, ...others]: number[]): ReturnType<PlannedChange['run']> => {
    const reset = (epc: string): Promise<void> => grip.source.nxp.resetReadProtect(epc, { password });
    const result = await planSwap(grip, reset, ({ isUnique }) => isUnique)();
    const isRefused = result.outcome === 'unchanged' && result.sent && result.problem?.code !== 'not-taken';
    if (!isRefused) return result;
    if (others.length > 0) return run(others);
    return {
      ...result,
      problem: toProblem(tagError('wrong-password', { details: result.problem?.details })),
    };
  };
  return {
    what: 'End read protection',
    before: held.epc,
    wanted: 'readable',
    run: () => run(passwords.slice(0, MOST_PASSWORDS)),
  };
}
