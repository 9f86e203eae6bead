// Safe access to single Gen2 tags. It knows no store and no session: callers record their intent before they change one.
import type { Hex } from '../../../../shared/hex';
import { tagError } from '../../../../shared/tag-outcome';
import { counted } from '../../../../shared/text';
import { isUniqueTid, tidIdentity } from '../../../../shared/tid';
import type { LogicalSource } from '../../../driver';
import { Field, type SeenTag, type SurveyOptions } from './field';
import { Grip, sharedEpcError } from './grip';
import { HeldTag } from './held-tag';
import { addressesByMask } from './mask-test';
import { applyPlainSettings, restoreSettings, type ReaderTraits } from './traits';

export type { SeenTag, SurveyOptions } from './field';
export type { HeldTag, Passwords } from './held-tag';
export type { ReaderTraits } from './traits';
export type { EpcOptions, WordsWanted } from './write';

/** A `SeenTag` will do. With a unique TID, the EPC is only a hint. */
export interface TagName {
  epc: Hex;
  tid?: Hex;
}

export class TagAccess {
  constructor(readonly field: Field) {}

  survey(options?: SurveyOptions): Promise<SeenTag[]> {
    return this.field.survey(options);
  }

  /** Sends reads only. Throws `tag-gone`, `shared-epc` or `empty-epc` if the tag cannot be singled out. */
  async hold(name: TagName, accessPassword = 0): Promise<HeldTag> {
    const { field } = this;
    const given = tidIdentity(name.tid ?? '');
    const { tid, epc } = isUniqueTid(given)
      ? { ...name, tid: given }
      : await this.onlyTagLike(name.epc, given);
    const grip = new Grip(field, tid, epc, isUniqueTid(tid) && (await addressesByMask(field, tid, epc)));
    grip.password = accessPassword;
    const held = new HeldTag(grip);
    await (grip.byMask ? held.readEpc() : grip.check());
    return held;
  }

  private async onlyTagLike(epc: Hex, tidStart: Hex): Promise<SeenTag> {
    const sharing = (await this.survey({ epcs: [epc] })).filter((tag) => tag.epc === epc);
    const [tag, ...others] = sharing.filter(({ tid }) => tid.startsWith(tidStart));
    if (!tag) throw tagError('tag-gone');
    if (others.length === 0) return tag;
    if (!this.field.traits.addressesByMask) throw sharedEpcError(sharing.length);
    throw tagError('shared-epc', {
      message: `${counted(sharing.length, 'tag')} in the field have this EPC. Nothing was sent.`,
      nextStep: 'Pick one of them by its TID, or take the others away.',
    });
  }
}

/**
 * Runs `work` with the source set so that every tag answers every inventory, then puts its settings back.
 * Nothing else may use the reader meanwhile. Keep `traits` for as long as it is the same reader.
 */
export async function withTagAccess<T>(
  source: LogicalSource,
  traits: ReaderTraits,
  work: (access: TagAccess) => Promise<T>,
): Promise<T> {
  try {
    return await work(new TagAccess(new Field(source, traits, await applyPlainSettings(source, traits))));
  } finally {
    await restoreSettings(source, traits);
  }
}
