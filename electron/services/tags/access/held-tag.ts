import type { Chip } from '../../../../shared/chips';
import { LOCK_AREAS, type Bank, type LockArea } from '../../../../shared/gen2';
import { hexNumber, type Hex } from '../../../../shared/hex';
import { hasArea, LOCK_AREA_NAMES, type LockFindings, type LockPlan } from '../../../../shared/locks';
import { unlessRefused } from '../../../../shared/reader-errors';
import { tagError, type ChangeResult } from '../../../../shared/tag-outcome';
import { concluded, diagnosed } from './diagnose';
import type { Grip } from './grip';
import { kill, lock, testLocks } from './locking';
import { TID_HEADER } from './reads';
import { PASSWORD_SPANS } from './secured';
import { readPcAndEpc, wordsIn, writeEpc, writeWords, type EpcOptions, type WordsWanted } from './write';

export interface Passwords {
  accessPassword?: number;
  killPassword?: number;
}

/**
 * One tag, known by its TID. A read throws a `ProblemError` with the likely cause. A change never throws: it ends
 * verified, unchanged or unknown, and can be asked for again to finish what is missing. Addresses count words.
 */
export class HeldTag {
  constructor(readonly grip: Grip) {}

  get tid(): Hex {
    return this.grip.tid;
  }

  /** As last seen. */
  get epc(): Hex {
    return this.grip.epc;
  }

  get chip(): Chip | undefined {
    return this.grip.chip;
  }

  get addressing(): 'tid' | 'epc' | 'alone' {
    if (this.grip.byMask) return 'tid';
    return this.grip.isUnique ? 'epc' : 'alone';
  }

  /** The access password that commands carry; zero for none. It follows `setPasswords`. */
  get password(): number {
    return this.grip.password;
  }

  usePassword(password: number): void {
    this.grip.password = password;
  }

  /**
   * Uses whichever of these the tag accepts, and says whether one did. Half of each pair is tried too, since a write
   * that was cut short leaves such a password.
   */
  async findPassword(candidates: number[], { orHalves = true } = {}): Promise<boolean> {
    const halves = candidates.flatMap((high) =>
      [0, ...candidates].map((low) => ((high & 0xffff0000) | (low & 0xffff)) >>> 0),
    );
    return diagnosed(this.grip, firstAccepted(this.grip, orHalves ? [...candidates, ...halves] : candidates));
  }

  read(bank: Bank, word: number, words: number): Promise<Hex> {
    return diagnosed(this.grip, this.grip.read({ bank, word, words }));
  }

  readEpc(): Promise<{ pc: number; epc: Hex }> {
    return diagnosed(this.grip, readPcAndEpc(this.grip));
  }

  /** By inventory. */
  isPresent(): Promise<boolean> {
    return this.grip.isPresent();
  }

  write(bank: Bank, word: number, data: Hex): Promise<ChangeResult> {
    return concluded(this.grip, (known) =>
      writeWords(this.grip, { bank, word, values: wordsIn(data) }, known),
    );
  }

  /** As `write`, with gaps. */
  writeSome(wanted: WordsWanted): Promise<ChangeResult> {
    return concluded(this.grip, (known) => writeWords(this.grip, wanted, known));
  }

  /** Sets the PC's length too. `before` and `after` are EPCs. */
  setEpc(epc: Hex, options: EpcOptions = {}): Promise<ChangeResult> {
    return concluded(this.grip, (known) => writeEpc(this.grip, epc, options, known));
  }

  /** Locks nothing. On a chip with one shared password, setting either sets both. */
  setPasswords(passwords: Passwords): Promise<ChangeResult> {
    return concluded(this.grip, (known) => writeWords(this.grip, passwordWords(passwords, this.chip), known));
  }

  /** Sends the plan as it is, once, and proves it by `testLocks`. See `fitLockPlan` for areas that a chip lacks. */
  lock(plan: LockPlan): Promise<ChangeResult> {
    return concluded(this.grip, () => lock(this.grip, plan));
  }

  /** Changes no data. */
  testLocks(areas: readonly LockArea[] = LOCK_AREAS): Promise<LockFindings> {
    return diagnosed(this.grip, testLocks(this.grip, areas));
  }

  /** Verified means that the reader confirmed it and that new inventories no longer show the tag. */
  kill(killPassword: number): Promise<ChangeResult> {
    return concluded(this.grip, () => kill(this.grip, killPassword));
  }
}

async function firstAccepted(grip: Grip, candidates: number[]): Promise<boolean> {
  for (const password of new Set(candidates.filter(Boolean))) {
    if ((await unlessRefused(grip.read(TID_HEADER, password))) === undefined) continue;
    grip.password = password;
    return true;
  }
  // Silence from a tag that has gone says nothing about its password.
  await grip.read(TID_HEADER, 0);
  return false;
}

function passwordWords(passwords: Passwords, chip: Chip | undefined): WordsWanted {
  const refuse = (message: string): never => {
    throw tagError('change-refused', { message });
  };
  const areas = (['killPassword', 'accessPassword'] as const).filter((area) => passwords[area] !== undefined);
  const missing = areas.find((area) => !hasArea(chip, area));
  if (missing) refuse(`This chip has no ${LOCK_AREA_NAMES[missing].toLowerCase()}.`);
  if (chip?.passwords === 'shared' && areas.length === 2) {
    if (passwords.killPassword !== passwords.accessPassword)
      refuse(`The ${chip.name} has one password for access and kill, so the two cannot differ.`);
    areas.shift();
  }
  const values = areas.flatMap((area) => wordsIn(hexNumber(passwords[area]!, 8)));
  if (values.length !== areas.length * 2) refuse('A password has eight hex digits.');
  return {
    bank: 'reserved',
    word: PASSWORD_SPANS[areas[0] ?? refuse('No password was given.')].word,
    values,
  };
}
