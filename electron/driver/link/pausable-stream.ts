import { StreamRun, type StreamEnd, type StreamPlan } from './stream-run';
import type { Wire } from './wire';

/** A running inventory. */
export interface InventoryStream {
  /** Settles when it is over, however that came about. Never rejects. */
  readonly done: Promise<StreamEnd>;
  /** Records thrown away because noise fell inside them. */
  readonly damagedRecords: number;
  /** Reads still on their way are delivered first. Never rejects, and may be called twice. */
  stop(): Promise<StreamEnd>;
}

/** A stream as its caller sees it: one inventory, although it is stopped and started again around other commands. */
export class PausableStream implements InventoryStream {
  readonly done: Promise<StreamEnd>;
  end: StreamEnd | undefined;
  isStopping = false;

  private run: StreamRun | undefined;
  private damagedEarlier = 0;
  private markDone!: (end: StreamEnd) => void;

  constructor(
    private readonly wire: Wire,
    private readonly plan: StreamPlan,
  ) {
    this.done = new Promise((resolve) => (this.markDone = resolve));
  }

  get damagedRecords(): number {
    return this.damagedEarlier + (this.run?.damagedRecords ?? 0);
  }

  get isPaused(): boolean {
    return !this.run && !this.end;
  }

  async resume(): Promise<void> {
    if (!this.isPaused) return;
    const run = (this.run = new StreamRun(this.wire, this.plan));
    void run.ended.then((end) => {
      this.damagedEarlier += run.damagedRecords;
      this.run = undefined;
      if (end.reason !== 'stopped' || this.isStopping) this.finish(end);
    });
    await run.opened;
    if (run.end) await run.ended;
  }

  async pause(): Promise<StreamEnd | undefined> {
    const run = this.run;
    await run?.opened;
    return run?.abort();
  }

  async stop(): Promise<StreamEnd> {
    this.isStopping = true;
    if (this.isPaused) this.finish({ reason: 'stopped', answered: true });
    else await this.pause();
    return this.done;
  }

  private finish(end: StreamEnd): void {
    this.end ??= end;
    this.markDone(this.end);
  }
}
