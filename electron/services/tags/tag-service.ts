import type { Hex } from '../../../shared/hex';
import type { TagEvents } from '../../../shared/ipc/tags';
import { ProblemError, toProblem } from '../../../shared/problem';
import { confirmationOf, type TagChange } from '../../../shared/tag-change';
import { tagError } from '../../../shared/tag-outcome';
import {
  WATCHES,
  type ChangeReport,
  type Gen2View,
  type NearbyTag,
  type TagKind,
  type TagRef,
  type TagView,
} from '../../../shared/tag-view';
import { Listeners } from '../listeners';
import type { ReaderSession } from '../readers/session';
import type { Studio } from '../studio';
import type { HeldTag, TagAccess } from './access';
import { diagnosed } from './access/diagnose';
import { planBlockLock } from './chips/blocks';
import { planStartLog, planStopLog, readLogger } from './chips/logger';
import { planConfig, planEas } from './chips/nxp';
import { OlderTag } from './chips/older-tags';
import { isHiding, planReadProtect, planResetReadProtect } from './chips/read-protect';
import { planCustom, planEpc, planKill, planLock, planMemory, planPasswords } from './gen2-changes';
import { refuseIssuedEpc } from './issued-epcs';
import { runRecorded, type PlannedChange } from './planned-change';
import { readBanks, type ReadWish } from './read-banks';
import { READ_PROTECTED, SavedPasswords } from './saved-passwords';
import { Turns } from './turn';
import { dropUnfinishedEpcs, findUnfinished, planRecovery } from './unfinished';
import { Watch } from './watch';

const NEARBY_EVERY_MS = 400;
const SENSORS_EVERY_MS = 1000;

/** Understands and changes one tag at a time. Every safety rule of the Tag screen is kept here, not in its dialogs. */
export class TagService {
  readonly saved: SavedPasswords;
  readonly recorded = new Listeners();
  readonly watched = new Listeners<[TagEvents['tags.watched']]>();

  private readonly turns = new WeakMap<ReaderSession, Turns>();
  private readonly watches = new WeakMap<ReaderSession, Watch>();
  /** By TID, until the studio closes. */
  private readonly passwordsInUse = new Map<Hex, number>();

  constructor(private readonly studio: Studio) {
    this.saved = new SavedPasswords(studio);
  }

  /** For what is said to the field as a whole. */
  async inField<T>(readerId: string, kind: TagKind, work: (access: TagAccess) => Promise<T>): Promise<T> {
    const session = this.studio.readers.get(readerId);
    if (!this.watches.get(session)?.isRunning) session.refuseWhileClaimed();
    const turns = this.turns.get(session) ?? new Turns(session);
    this.turns.set(session, turns);
    return turns.take(kind, work);
  }

  /** Holds a Gen2 tag, with the password that is in use for it as long as the tag accepts that. */
  withTag<T>(readerId: string, tag: TagRef, work: (held: HeldTag) => Promise<T>): Promise<T> {
    return this.inField(readerId, 'gen2', async (access) => {
      const held = await access.hold(tag);
      const password = held.tid === '' ? undefined : this.passwordsInUse.get(held.tid);
      if (password && !(await held.findPassword([password], { orHalves: false })))
        this.passwordsInUse.delete(held.tid);
      return work(held);
    });
  }

  nearby(readerId: string, kind: TagKind): Promise<NearbyTag[]> {
    return this.inField(readerId, kind, async (access) => {
      const tags = (await access.survey({ olderTags: true })).filter(({ protocol }) => protocol === kind);
      const copies = new Map<Hex, number>();
      for (const { epc } of tags) copies.set(epc, (copies.get(epc) ?? 0) + 1);
      return tags.map(({ epc, tid, pc, rssiRaw }) => ({
        kind,
        epc,
        tid,
        pc,
        rssiRaw,
        copies: copies.get(epc)!,
      }));
    });
  }

  watch(readerId: string, logger?: TagRef): void {
    const session = this.studio.readers.get(readerId);
    void this.stopWatching(readerId);
    const look = async (): Promise<void> => {
      // The watch must be on record before its first turn, or it would find the reader claimed.
      await Promise.resolve();
      const seen = logger
        ? this.withTag(readerId, logger, async (held) => ({ logger: await readLogger(held) }))
        : this.nearby(readerId, 'gen2').then((nearby) => ({ nearby }));
      this.watched.notify({
        readerId,
        ...(await seen.catch((error: unknown) => ({ problem: toProblem(error) }))),
      });
    };
    const [activity, everyMs] = logger
      ? [WATCHES.sensors, SENSORS_EVERY_MS]
      : [WATCHES.nearby, NEARBY_EVERY_MS];
    this.watches.set(session, new Watch(session, activity, everyMs, look));
  }

  async stopWatching(readerId: string): Promise<void> {
    const session = this.studio.readers.sessions.find(({ id }) => id === readerId);
    if (session) await this.watches.get(session)?.stop();
  }

  async read(readerId: string, tag: TagRef, wish: ReadWish): Promise<TagView> {
    const { kind } = tag;
    if (kind === 'gen2') return this.readGen2(readerId, tag, wish);
    return {
      tag: { ...tag, kind },
      bytes: await this.inField(readerId, kind, (access) => new OlderTag(access, tag).read()),
    };
  }

  readGen2(readerId: string, tag: TagRef, wish: ReadWish): Promise<Gen2View> {
    return this.withTag(readerId, tag, async (held) => {
      const { tid, grip } = held;
      const saved = this.saved.offers(isHiding(grip) ? READ_PROTECTED : tid);
      return {
        ...(await diagnosed(grip, readBanks(held, wish))),
        tag: { kind: 'gen2', tid, epc: held.epc },
        addressing: held.addressing,
        isPasswordInUse: held.password !== 0,
        saved,
        areSecretsEncrypted: this.studio.secrets.encrypts,
        isHiding: isHiding(grip),
        // Reading a tag must work without the store, whose trouble `saved` reports.
        unfinished: await this.unfinishedOf(held).catch(() => undefined),
      };
    });
  }

  /** The tag is asked at once whether it accepts the password. */
  async usePassword(readerId: string, tag: TagRef, password: Hex | undefined): Promise<void> {
    if (password === undefined) return void this.passwordsInUse.delete(tag.tid);
    await this.withTag(readerId, tag, async (held) => {
      const isSaved = password === 'saved';
      const candidates = isSaved ? this.saved.candidates(held.tid, 'access') : [parseInt(password, 16)];
      if (!(await held.findPassword(candidates, { orHalves: isSaved })))
        throw tagError(
          'wrong-password',
          isSaved ? { nextStep: 'It was changed elsewhere. Type the new one.' } : {},
        );
      this.passwordsInUse.set(held.tid, held.password);
    });
  }

  async change(
    readerId: string,
    tag: TagRef,
    change: TagChange,
    confirmation?: string,
  ): Promise<ChangeReport> {
    const phrase = confirmationOf(change, tag);
    if (phrase !== undefined && confirmation !== phrase)
      throw new ProblemError({
        code: 'not-confirmed',
        message: 'This cannot be undone, and was not confirmed.',
        nextStep: `Type ${phrase} to confirm it.`,
      });
    const { name, serialNumber } = this.studio.readers.get(readerId).status;
    const record = (named: TagRef, plan: PlannedChange): Promise<ChangeReport> =>
      runRecorded(this.studio, this.saved, `${name} ${serialNumber}`.trim(), named, plan).finally(() =>
        this.recorded.notify(),
      );

    if (tag.kind !== 'gen2')
      return this.inField(readerId, tag.kind, async (access) =>
        record(tag, await new OlderTag(access, tag).plan(change)),
      );
    return this.withTag(readerId, tag, async (held) => {
      // Without a TID, no password could be saved for it, nor a half-done write finished.
      if (held.tid === '' && change.kind !== 'reset-read-protect')
        throw tagError('change-refused', {
          message: "The chip's own number (TID) cannot be read, so a change could not be tied to this tag.",
          nextStep: 'Hold it closer to the antenna, or end its read protection.',
        });
      await refuseIssuedEpc(this.studio.store, held, change);
      const named: TagRef = { kind: 'gen2', tid: held.tid, epc: held.epc };
      const report = await record(named, await this.planGen2(held, change));
      if (change.kind === 'passwords' || change.kind === 'memory')
        this.passwordsInUse.set(held.tid, held.password);
      return report.tag === named ? { ...report, tag: { ...named, epc: held.epc } } : report;
    });
  }

  private async unfinishedOf(held: HeldTag): Promise<Gen2View['unfinished']> {
    return findUnfinished(this.studio.store, held);
  }

  private async planGen2(held: HeldTag, change: TagChange): Promise<PlannedChange> {
    const given = (password: Hex, tid: Hex, kind: 'access' | 'kill'): number[] =>
      password === 'saved' ? this.saved.candidates(tid, kind) : [parseInt(password, 16)];
    switch (change.kind) {
      case 'memory':
        return planMemory(held, change);
      case 'epc':
        return {
          ...(await planEpc(held, change)),
          settle: () => dropUnfinishedEpcs(this.studio.store, held.tid),
        };
      case 'recover':
        return planRecovery(this.studio.store, held, change);
      case 'passwords':
        return planPasswords(held, change);
      case 'lock':
        return planLock(held, change);
      case 'permalock-blocks':
        return planBlockLock(held, change);
      case 'kill':
        return planKill(held, given(change.password, held.tid, 'kill')[0]!);
      case 'eas':
        return planEas(held, change);
      case 'nxp-config':
        return planConfig(held, change);
      case 'read-protect':
        return planReadProtect(held);
      case 'reset-read-protect':
        return planResetReadProtect(held, given(change.password, READ_PROTECTED, 'access'));
      case 'start-log':
        return planStartLog(held, change);
      case 'stop-log':
        return planStopLog(held);
      case 'custom':
        return planCustom(held, change);
      default:
        throw tagError('change-refused', { message: 'A Gen2 tag cannot do that.' });
    }
  }
}
