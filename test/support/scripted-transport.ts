import type { Transport, TransportListener } from '../../electron/driver';
import { hex } from './wire-bytes';

/** A transport whose far end is the test. It speaks hex. */
export class ScriptedTransport implements Transport {
  readonly sent: string[] = [];
  isClosed = false;
  private listener: TransportListener | undefined;

  /** `answer` gives the reply to each write, whole or in chunks. Like a real one, it comes after the write returns. */
  constructor(public answer: (request: string) => string | string[] | undefined = () => undefined) {}

  listen(listener) {
    this.listener = listener;
  }

  write(bytes) {
    const request = hex(bytes);
    this.sent.push(request);
    queueMicrotask(() => this.feed(this.answer(request) ?? []));
  }

  feed(chunks: string | string[]) {
    for (const chunk of [chunks].flat()) {
      const bytes = Buffer.from(chunk, 'hex');
      if (chunk && !this.isClosed) this.listener?.data(bytes);
      // The bytes are only good during the call, and a driver that kept them must be found out.
      bytes.fill(0xee);
    }
  }

  drop() {
    if (this.isClosed) return;
    this.isClosed = true;
    this.listener?.lost();
  }

  async close() {
    this.isClosed = true;
  }
}
