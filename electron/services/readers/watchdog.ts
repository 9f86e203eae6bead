/** Together these notice a silent reader within two seconds. */
export const IDLE_QUIET_MS = 600;
export const PROBE_TIMEOUT_MS = 1200;
/** An empty field is silent too, and asking interrupts the stream, so a stream is given longer. */
export const STREAM_QUIET_MS = 5000;

const LOOK_EVERY_MS = 100;

/** Calls for a probe whenever the reader has said nothing for too long. Serial ports report no unplugging. */
export class Watchdog {
  private readonly timer: NodeJS.Timeout;
  private quietLooks = 0;
  private heardBytes = 0;

  /** `allowedQuietMs` is undefined while no probe may be sent. */
  constructor(receivedBytes: () => number, allowedQuietMs: () => number | undefined, probe: () => void) {
    // Looks are counted, not timed, so that a change of the clock or a sleep does not pass for silence.
    this.timer = setInterval(() => {
      const allowedMs = allowedQuietMs();
      const isQuiet = receivedBytes() === this.heardBytes && allowedMs !== undefined;
      this.heardBytes = receivedBytes();
      this.quietLooks = isQuiet ? this.quietLooks + 1 : 0;
      if (isQuiet && this.quietLooks * LOOK_EVERY_MS >= allowedMs) probe();
    }, LOOK_EVERY_MS);
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
