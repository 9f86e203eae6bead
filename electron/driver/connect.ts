import { parseAddress, PROBED_BAUD_RATES, type SerialAddress, type TcpAddress } from '../../shared/address';
import { isReaderError, ReaderError, unlessRefused } from '../../shared/reader-errors';
import { refuse } from './arguments';
import { Reader, type ReaderOptions } from './reader';
import { openSerial } from './transport/serial';
import { openTcp } from './transport/tcp';
import type { Transport } from './transport/transport';

export interface ConnectOptions extends ReaderOptions {
  signal?: AbortSignal;
}

export interface Identity {
  /** Empty, like the other two, where the reader will not say. */
  model: string;
  serialNumber: string;
  firmware: string;
}

export interface Connection {
  reader: Reader;
  identity: Identity;
  /** On a serial port, the speed at which the reader answered. */
  baud?: number;
  /** An earlier program had left the reader streaming. */
  stoppedStaleStream: boolean;
}

const IDENTIFY_TIMEOUT_MS = 1000;

async function identify(reader: Reader): Promise<Identity> {
  const options = { timeoutMs: IDENTIFY_TIMEOUT_MS };
  const info = await unlessRefused(reader.getInfo(options));
  const firmware = await unlessRefused(reader.getFirmware(options));
  return { model: info?.model ?? '', serialNumber: info?.serialNumber ?? '', firmware: firmware ?? '' };
}

/** Stops any leftover stream, then asks who is there. Changes no setting, and closes the transport if it fails. */
export async function connectOver(transport: Transport, options: ConnectOptions = {}): Promise<Connection> {
  const reader = new Reader(transport, options);
  const giveUp = (): void => void reader.close();
  if (options.signal?.aborted) giveUp();
  options.signal?.addEventListener('abort', giveUp);
  let staleBytes = 0;
  try {
    const stoppedStaleStream = await reader.forceAbort();
    if (stoppedStaleStream) staleBytes = reader.receivedBytes;
    // Asked twice, since a reader may have taken the abort byte for the start of our request.
    const identity = await identify(reader).catch((error: unknown) => {
      if (isReaderError(error, 'timeout')) return identify(reader);
      throw error;
    });
    return { reader, identity, stoppedStaleStream };
  } catch (cause) {
    await reader.close();
    if (options.signal?.aborted) throw new ReaderError('cancelled');
    if (!isReaderError(cause, 'timeout', 'link-lost', 'bad-reply')) throw cause;
    const heardSomething = reader.receivedBytes > staleBytes;
    throw new ReaderError(heardSomething ? 'not-a-reader' : 'no-answer', {
      details: cause.details ?? cause.code,
      cause,
    });
  } finally {
    options.signal?.removeEventListener('abort', giveUp);
  }
}

async function connectSerial(
  { path, baud: chosen }: SerialAddress,
  options: ConnectOptions,
): Promise<Connection> {
  let failure: ReaderError | undefined;
  for (const baud of chosen ? [chosen] : PROBED_BAUD_RATES) {
    try {
      return { ...(await connectOver(await openSerial(path, baud), options)), baud };
    } catch (error) {
      if (!isReaderError(error, 'no-answer', 'not-a-reader')) throw error;
      if (failure?.code !== 'not-a-reader') failure = error;
    }
  }
  throw failure;
}

/** Connects to `tcp://HOST[:PORT]` or `serial:PATH[?baud=N]`. With no speed given, it tries the usual ones. */
export async function connect(
  address: string | TcpAddress | SerialAddress,
  options: ConnectOptions = {},
): Promise<Connection> {
  const parsed = typeof address === 'string' ? parseAddress(address) : address;
  if (parsed.kind === 'demo')
    refuse('The library reaches the demo reader over TCP: run "readpoint simulate".');
  if (parsed.kind === 'serial') return connectSerial(parsed, options);
  return connectOver(await openTcp(parsed.host, parsed.port, options.signal), options);
}
