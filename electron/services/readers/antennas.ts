import { isReaderError } from '../../../shared/reader-errors';
import type { ReadPoint, SourceName } from '../../../shared/reader-terms';
import type { Antenna } from '../../../shared/readers';
import type { Reader } from '../../driver/reader';
import { ifAnswered } from './if-answered';

export type Port = Omit<Antenna, 'name'>;

async function readPort(reader: Reader, readPoint: ReadPoint): Promise<Port | undefined> {
  try {
    const ask = <T>(call: Promise<T>): Promise<T | undefined> =>
      call.catch((error: unknown) => (isReaderError(error, 'bad-antenna') ? call : ifAnswered(call)));
    const status = await ask(reader.radio.getReadPointStatus(readPoint));
    let sources: SourceName[] | undefined;
    for (const source of reader.sources) {
      const isPresent = await ask(source.hasReadPoint(readPoint));
      if (isPresent !== undefined) sources = [...(sources ?? []), ...(isPresent ? [source.name] : [])];
    }
    // Every reader has a first port, even one that answers nothing about it.
    if (status === undefined && !sources && readPoint !== 'Ant0') return undefined;
    return { readPoint, status: typeof status === 'string' ? status : 'unknown', sources };
  } catch (error) {
    if (isReaderError(error, 'bad-antenna')) return undefined;
    throw error;
  }
}

/** No command lists a reader's ports, so this asks about each in turn. It changes nothing. */
export async function readPorts(reader: Reader): Promise<Port[]> {
  const ports: Port[] = [];
  for (const readPoint of reader.readPoints) {
    const port = await readPort(reader, readPoint);
    if (port) ports.push(port);
  }
  return ports;
}
