import type { Duplex } from 'node:stream';
import type { Transport, TransportListener } from './transport';

/** Gives a socket or a serial port the guarantees of a transport. */
export function duplexTransport(stream: Duplex, release: () => Promise<void>): Transport {
  let listener: TransportListener | undefined;
  let released: Promise<void> | undefined;
  let loss: { cause?: Error } | undefined;

  const lose = (cause?: unknown): void => {
    if (released) return;
    released = release();
    loss = { cause: cause instanceof Error ? cause : undefined };
    listener?.lost(loss.cause);
  };
  stream.on('error', lose).on('end', lose).on('close', lose);

  return {
    listen(newListener) {
      listener = newListener;
      if (loss) return listener.lost(loss.cause);
      stream.on('data', (bytes: Buffer) => {
        if (!released) newListener.data(bytes);
      });
    },
    write(bytes) {
      if (!released) stream.write(bytes);
    },
    close: () => (released ??= release()),
  };
}
