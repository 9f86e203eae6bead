import type { StationStatus } from '../../../shared/encoding/progress';
import { Listeners } from '../listeners';
import type { Studio } from '../studio';
import { startRun, type Run, type RunRequest } from './station/start';

const PUBLISH_EVERY_MS = 80;

/** The window's runs: the latest of each job, kept after it ends so that the screen can say how. */
export class Stations {
  readonly changed = new Listeners<[StationStatus[]]>();
  private readonly runs = new Map<number, Run>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly studio: Studio) {}

  get statuses(): StationStatus[] {
    return [...this.runs.values()].map(({ board }) => board.status);
  }

  start(readerId: string, request: RunRequest): void {
    const session = this.studio.readers.get(readerId);
    const run = startRun(this.studio, session, request);
    // The demo's roll stands for a batch that the operator winds back to check.
    session.demo?.device.scene.feed?.(request.task === 'verify' ? 'encoded' : 'unused');
    this.runs.set(request.jobId, run);
    run.board.changed.add(() => (this.timer ??= setTimeout(() => this.publish(), PUBLISH_EVERY_MS)));
    this.publish();
  }

  async pause(jobId: number): Promise<void> {
    await this.runs.get(jobId)?.pause();
    this.publish();
  }

  /** Once a decision has overtaken what an ended run has to say. */
  forget(jobId: number): void {
    if (!this.runs.get(jobId)?.board.status.end) return;
    this.runs.delete(jobId);
    this.publish();
  }

  private publish(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.changed.notify(this.statuses);
  }
}
