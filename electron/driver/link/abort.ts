import { ReaderError } from '../../../shared/reader-errors';
import { ATTRIBUTES } from '../protocol/attributes';
import { ATTRIBUTE_HEADER_BYTES } from '../protocol/frame';
import { Deadline } from './deadline';
import type { Wire } from './wire';

/** Some readers end a stream with a Result and some just fall silent. This much silence counts as stopped. */
export const QUIET_MS = 300;
const STOP_TIMEOUT_MS = 3000;

/** Sends the abort byte and watches for silence, or for a reader that goes on regardless. */
export class AbortWatch {
  private readonly quiet: Deadline;
  private readonly timers: Deadline[];

  constructor(
    wire: Wire,
    private readonly quietMs: number,
    ended: (error?: ReaderError) => void,
  ) {
    this.quiet = new Deadline(ended).start(quietMs);
    this.timers = [
      this.quiet,
      // One byte is easily lost on a serial line.
      new Deadline(() => wire.sendAbort()).start(quietMs + STOP_TIMEOUT_MS / 2),
      new Deadline(() => ended(new ReaderError('stop-unconfirmed'))).start(quietMs + STOP_TIMEOUT_MS),
    ];
    wire.sendAbort();
  }

  heardBytes(): void {
    this.quiet.start(this.quietMs);
  }

  cancel(): void {
    for (const timer of this.timers) timer.cancel();
  }
}

/** Ends a stream that some earlier connection left running, and throws its reads away. True if there was one. */
export function abortStaleStream(wire: Wire, quietMs: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    if (wire.failure) return reject(wire.failure);
    let wasStreaming = false;
    const settle = (error?: ReaderError): void => {
      watch.cancel();
      wire.release();
      if (error?.code === 'stop-unconfirmed' && !wasStreaming) reject(new ReaderError('not-a-reader'));
      else if (error) reject(error);
      else resolve(wasStreaming);
    };
    wire.followOpenReply({
      attribute(type, view, start) {
        // Junk can pass for an attribute now and then, but hardly with its reserved bits zero too.
        if (view.getUint16(start - ATTRIBUTE_HEADER_BYTES) !== 0) return;
        if (type === ATTRIBUTES.TagId.type || type === ATTRIBUTES.Result.type) wasStreaming = true;
        if (type === ATTRIBUTES.Result.type) settle();
      },
      beforeChunk: () => watch.heardBytes(),
      failed: settle,
    });
    const watch = new AbortWatch(wire, quietMs, settle);
  });
}
