/**
 * A timer for "nothing came in time". When this process was too busy to read, the answer may be waiting in the
 * system's buffer, so it lets pending input through once before it fires.
 */
export class Deadline {
  private timer: NodeJS.Timeout | undefined;
  private lastLook: NodeJS.Immediate | undefined;

  constructor(private readonly expired: () => void) {}

  start(delayMs: number): this {
    this.cancel();
    this.timer = setTimeout(() => (this.lastLook = setImmediate(this.expired)), delayMs);
    return this;
  }

  cancel(): void {
    clearTimeout(this.timer);
    clearImmediate(this.lastLook);
  }
}
