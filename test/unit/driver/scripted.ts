import { Reader, type ReaderOptions, type Traffic } from '../../../electron/driver';
import { ScriptedTransport } from '../../support/scripted-transport';
import { attribute, closedReply, TYPE, u16 } from '../../support/wire-bytes';

export const EPC = '300833B2DDD9014035050001';

/** A driver whose reader is the test. */
export function scripted(answer?: ScriptedTransport['answer'], options: ReaderOptions = {}) {
  const transport = new ScriptedTransport(answer);
  const traffic: Traffic[] = [];
  const reader = new Reader(transport, { onTraffic: (event) => traffic.push(event), ...options });
  return { transport, reader, source: reader.source(), traffic };
}

export const powerReply = (request, powerMw) =>
  closedReply(request, attribute(TYPE.power, `0000${u16(powerMw)}`));

/** Hex cut at the given byte offsets. */
export function cut(bytes: string, offsets: number[]) {
  const ends = [...offsets.map((offset) => (offset * 2) % bytes.length).sort((a, b) => a - b), bytes.length];
  return ends.map((end, index) => bytes.slice(ends[index - 1] ?? 0, end));
}
