// How a job stands, as the window, the command line and the proof see it.

import type { Hex } from '../hex';
import type { Problem } from '../problem';
import type { JobSpec } from './job';

/** Why a tag did not pass. */
export const FAILURE_CAUSES = {
  'not-blank': 'Not blank',
  'wrong-chip': 'Wrong chip',
  weak: 'Signal too weak',
  unreadable: 'Cannot be read',
  unwritable: 'Cannot be written',
  'too-small': 'Too little memory',
  'cannot-protect': 'Cannot take the protection',
  protected: 'Has another password',
  'other-job': 'Belongs to another job',
  duplicate: "Carries another tag's serial",
  changed: 'Changed since it passed',
  withdrawn: 'Written off or replaced',
  'write-failed': 'Write not completed',
  'lock-failed': 'Lock not proven',
  'look-alike': 'Mixed up with a look-alike',
} as const;

export type FailureCause = keyof typeof FAILURE_CAUSES;

export const SERIAL_STATES = {
  free: 'Not used yet',
  bound: 'Unfinished',
  passed: 'Passed',
  void: 'Written off',
} as const;

export type SerialState = keyof typeof SERIAL_STATES;

export interface Counts extends Record<SerialState, number> {
  /** How many good tags are wanted. */
  goal: number;
}

/** Good tags that the job cannot reach with the serials it has. */
export function shortfallOf({ goal, passed, bound, free }: Counts): number {
  return Math.max(0, goal - passed - bound - free);
}

export function hasWorkLeft({ free, bound }: Counts): boolean {
  return free + bound > 0;
}

export type Consent = 'none' | 'typed' | 'first-locked' | 'approved';

export interface Job {
  id: number;
  name: string;
  spec: JobSpec;
  /** A closed job has given back the serials that it did not use. */
  isClosed: boolean;
  createdMs: number;
  counts: Counts;
  consent: Consent;
  /** When the latest verify pass began. */
  checkedMs?: number;
}

export function standingOf({
  isClosed,
  counts,
}: Job): 'Complete' | 'Closed' | 'Short' | 'Not started' | 'Part done' {
  if (counts.passed >= counts.goal) return 'Complete';
  if (isClosed) return 'Closed';
  if (!hasWorkLeft(counts)) return 'Short';
  return counts.free === counts.goal && counts.void === 0 ? 'Not started' : 'Part done';
}

export const CHECK_RESULTS = {
  right: 'Right',
  missing: 'Missing',
  wrong: 'Wrong',
  duplicate: 'Duplicate',
  'not-locked': 'Not locked',
  stray: 'Not of this batch',
} as const;

export type CheckResult = keyof typeof CHECK_RESULTS;
export type CheckCounts = Record<CheckResult, number>;

export function faultsOf(checks: CheckCounts): number {
  return checks.missing + checks.wrong + checks.duplicate + checks['not-locked'];
}

export interface JobEvent {
  atMs: number;
  text: string;
}

export interface JobDetail extends Job {
  /** Tags, not attempts: one that passes later leaves the count. */
  failures: { cause: FailureCause; tags: number }[];
  checks?: CheckCounts;
  events: JobEvent[];
  /** Tags that are to get their old contents back when they return. */
  toRestore: number;
  secrets: 'none' | 'encrypted' | 'readable';
}

export function failedTagsOf({ failures }: Pick<JobDetail, 'failures'>): number {
  return failures.reduce((sum, { tags }) => sum + tags, 0);
}

/** Of the tags presented, the share that passed. It never rounds up to 100. */
export function formatYield(job: JobDetail): string {
  const presented = job.counts.passed + failedTagsOf(job);
  return presented === 0 ? '–' : `${Math.floor((job.counts.passed * 1000) / presented) / 10} %`;
}

/** One line of the ledger. */
export interface SerialRow {
  position: number;
  /** The serial in a range, or the row in a list. */
  number: string;
  epc: Hex;
  userMemory?: Hex;
  label?: string;
  state: SerialState;
  tid?: Hex;
  passedMs?: number;
  reader?: string;
  rssi?: number;
  /** How many earlier labels with this EPC were replaced. */
  replaced: number;
  note?: string;
  check?: CheckResult;
}

export const SERIAL_FILTERS = ['all', 'bound', 'passed', 'void', 'faulty'] as const;
export type SerialFilter = (typeof SERIAL_FILTERS)[number];

/** A tag that the verify pass found fault with. */
export interface Finding {
  result: CheckResult;
  number?: string;
  epc: Hex;
  tid?: Hex;
}

export const STATION_TASKS = ['encode', 'dry-run', 'verify'] as const;
export type StationTask = (typeof STATION_TASKS)[number];

/** `auto` is `tray` where the reader can address by TID. */
export const FEEDS = ['single', 'tray', 'auto'] as const;
export type Feed = (typeof FEEDS)[number];

export interface Verdict {
  /** Counts up within a run. */
  sequence: number;
  atMs: number;
  /** `known`: nothing was to be done, as for a finished tag that came back. */
  outcome: 'pass' | 'fail' | 'known';
  /** In capitals across the screen. */
  word: string;
  message: string;
  nextStep: string;
  details?: string;
  cause?: FailureCause;
  number?: string;
  epc: Hex;
  tid?: Hex;
}

export type StationEnd =
  | { reason: 'finished' | 'paused' | 'first-tag' }
  /** It stopped by itself, and someone must look. */
  | { reason: 'halted'; problem: Problem };

export interface StationStatus {
  runId: number;
  jobId: number;
  readerId: string;
  task: StationTask;
  feed: Feed;
  counts: Counts;
  /** What it is waiting for; absent while it works on a tag. */
  waiting?: { kind: 'tag' | 'crowd' | 'link' | 'unfinished'; message: string };
  /** The latest first. */
  verdicts: Verdict[];
  /** Whether the tag of the latest verdict is still in the field. */
  isVerdictCurrent: boolean;
  /** The verdicts on the tags that are in the field now. */
  inField: { passed: number; failed: number };
  tagsPerMinute?: number;
  /** As read back from the reader. */
  powerMw?: number;
  notices: Problem[];
  /** Tags in the field that the job did not get to before it was finished. */
  leftOver?: number;
  end?: StationEnd;
}

export function replacePhrase({ number }: { number: string }): string {
  return `REPLACE ${number}`;
}

export function permanentLockPhrase({ counts }: Pick<Job, 'counts'>): string {
  return `LOCK ${counts.goal} ${counts.goal === 1 ? 'TAG' : 'TAGS'} FOR GOOD`;
}
