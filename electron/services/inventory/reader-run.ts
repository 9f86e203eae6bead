import type { InventoryOptions, StartTrigger } from '../../../shared/inventory';
import { ProblemError, toProblem, type Problem } from '../../../shared/problem';
import { isReaderError } from '../../../shared/reader-errors';
import type { TagRead } from '../../driver/protocol/tag-records';
import type { ReaderSession } from '../readers/session';
import { isLinkFailure } from '../readers/stream-keeper';
import type { ReadExtra, StreamWish } from '../readers/stream-opener';

export interface RunEvents {
  /** The trigger has come. */
  began(): void;
  reads(reads: TagRead[]): void;
  damaged(records: number): void;
  notice(problem: Problem): void;
  ended(): void;
}

const INPUT_POLL_MS = 50;
const EXTRA_WORDS: Record<ReadExtra, string> = { rssi: 'signal strength', tid: 'TIDs', pc: 'PC words' };

/** One reader's part in an inventory: waits for the trigger, then streams until it is stopped or ends. */
export class ReaderRun {
  hasBegun = false;
  private isOver = false;
  private pollTimer: NodeJS.Timeout | undefined;
  private readonly wish: StreamWish;

  constructor(
    readonly session: ReaderSession,
    private readonly options: InventoryOptions,
    private readonly events: RunEvents,
  ) {
    const { source, readTid, readPc, mask, start, stop } = options;
    this.wish = {
      source,
      mask,
      extras: ['rssi', ...(readTid ? ['tid' as const] : []), ...(readPc ? ['pc' as const] : [])],
      rounds: stop.kind === 'rounds' ? stop.rounds : stop.kind === 'once' ? 1 : undefined,
      onButton: start.kind === 'button',
      onReads: (reads) => {
        // The reader does not report the press itself.
        if (!this.hasBegun) this.begin();
        events.reads(reads);
      },
      onDamaged: (records) => events.damaged(records),
      onLacking: (extras) =>
        this.tell({
          code: 'extras-lacking',
          message: `It does not report ${extras.map((extra) => EXTRA_WORDS[extra]).join(' or ')} in an inventory.`,
          nextStep: 'Tags are read without.',
        }),
      onEnd: (problem) => this.end(problem),
    };
  }

  /** Never fails: trouble becomes a notice, and ends this reader's part alone. */
  async start(): Promise<void> {
    const { start } = this.options;
    try {
      this.session.refuseWhileClaimed();
      await this.session.refreshAntennas().catch((error: unknown) => {
        if (!isLinkFailure(error)) throw error;
      });
      if (start.kind === 'input') await this.watchInput(start);
      else await this.stream();
    } catch (error) {
      this.end(toProblem(error));
    }
  }

  async stop(): Promise<void> {
    this.isOver = true;
    clearTimeout(this.pollTimer);
    await this.session.stopStream(this.wish);
  }

  private async stream(): Promise<void> {
    if (this.isOver) return;
    if (!this.wish.onButton) this.begin();
    await this.session.startStream(this.wish);
  }

  private async watchInput(trigger: Extract<StartTrigger, { kind: 'input' }>): Promise<void> {
    const bit = 2 ** trigger.line;
    const lines = await this.session
      .use(async ({ system }) => ((await system.getIoDirection()) & bit ? 'output' : system.getIo()))
      .catch((error: unknown) => {
        if (isLinkFailure(error)) return undefined;
        throw isReaderError(error, 'unsupported') ? noInput('It has no inputs.') : error;
      });
    if (lines === 'output') throw noInput(`Its line ${trigger.line} is an output.`);
    if (lines !== undefined && Boolean(lines & bit) === (trigger.level === 'high')) return this.stream();
    if (this.isOver) return;
    this.pollTimer = setTimeout(
      () => void this.watchInput(trigger).catch((error: unknown) => this.end(toProblem(error))),
      INPUT_POLL_MS,
    );
  }

  private begin(): void {
    this.hasBegun = true;
    this.events.began();
  }

  private tell(problem: Problem): void {
    this.events.notice({ ...problem, message: `${this.session.status.name}: ${problem.message}` });
  }

  private end(problem?: Problem): void {
    if (this.isOver) return;
    this.isOver = true;
    if (problem) this.tell(problem);
    this.events.ended();
  }
}

function noInput(message: string): ProblemError {
  return new ProblemError({
    code: 'no-such-input',
    message,
    nextStep: 'Choose another trigger, or make the line an input under Reader setup.',
  });
}
