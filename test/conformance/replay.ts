import { expect, vi } from 'vitest';
import { isReaderError, Reader } from '../../electron/driver';
import { inTime } from '../support/fake-time';
import { ScriptedTransport } from '../support/scripted-transport';
import * as wire from '../support/wire-bytes';
import type { Departure } from './departures';
import { INVENTORY_CALLS } from './inventory-calls';
import { READER_CALLS } from './reader-calls';
import type { Exchange } from './recording';
import { TAG_CALLS } from './tag-calls';
import { recordedTags } from './vendor-tags';

export const CALLS = new Map(Object.entries({ ...READER_CALLS, ...INVENTORY_CALLS, ...TAG_CALLS }));

const FIRMWARE_QUERY = wire.commandOf('80010000000053580012000000080001007C');

/** What the driver sends after an abort, to learn whether it worked, depends on timing, which no recording holds. */
function isStopCheck(requests: string[], index: number) {
  const request = requests[index];
  const isCheck =
    request === wire.ABORT || (wire.isFrame(request) && wire.commandOf(request) === FIRMWARE_QUERY);
  return isCheck && requests.slice(0, index).includes(wire.ABORT);
}

/** The steps as they must go on a new connection: ids from 0, and the request repaired where the SDK's is wrong. */
export function scriptOf({ steps, suggestedRequest }: Exchange, departure?: Departure) {
  const firstId = wire.idOf(steps.find(({ request }) => wire.isFrame(request))?.request ?? '');
  const renumbered = (bytes) =>
    wire.isFrame(bytes) ? wire.withId(bytes, wire.idOf(bytes) - firstId) : bytes;
  const requests = steps.map(({ request }) => request);
  return steps.map(({ request, reply }, index) => {
    if (isStopCheck(requests, index)) return { request: '', reply };
    let ours = index === 0 ? (suggestedRequest ?? request) : request;
    if (index === 0 && departure?.sends) {
      ours = ours.replace(...departure.sends);
      ours = ours.slice(0, 16) + wire.u16(ours.length / 2) + ours.slice(20);
    }
    const echo =
      ours !== request && wire.isFrame(reply) ? wire.withCommand(reply, wire.commandOf(ours)) : reply;
    return { request: renumbered(ours), reply: renumbered(echo) };
  });
}

/** Answers each write with its step's reply, and with the steps after it that the reader sent unprompted. */
function playing(script) {
  const waiting = [...script];
  const transport = new ScriptedTransport((request) => {
    if (isStopCheck(transport.sent, transport.sent.length - 1))
      return wire.isFrame(request) ? wire.closedReply(request) : undefined;
    const replies = [waiting.shift()?.reply ?? ''];
    while (waiting[0]?.request === '') replies.push(waiting.shift().reply);
    return replies;
  });
  return transport;
}

/** Makes the exchange's call, once for each request that it recorded. */
async function perform({ call, args, stop }: Exchange, requests: string[], transport: ScriptedTransport) {
  const reader = new Reader(transport);
  const source = reader.source(args.source);
  const stopCall = requests.includes(wire.ABORT) ? (stop?.call ?? 'InventoryAbort') : undefined;
  let value;
  for (let times = requests.filter(wire.isFrame).length || 1; times > 0; times--)
    value = await CALLS.get(call)!({ reader, source }, { ...args, stop: stopCall });
  return value instanceof Uint8Array ? wire.hex(value) : (value ?? null);
}

function expectedOutcome(exchange: Exchange, departure?: Departure) {
  const { call, kind, steps, result, events } = exchange;
  if (departure?.error) return { error: departure.error };
  if (departure?.ids) return { value: departure.ids.map((Id) => expect.objectContaining({ Id })) };
  if (kind === 'refused-locally') return { error: 'invalid-argument' };
  if (kind === 'reader-error') {
    const resultCode = exchange.resultCode ?? parseInt(steps.at(-1)!.reply.slice(-4), 16);
    return { error: expect.any(String), resultCode };
  }
  if (call in INVENTORY_CALLS)
    return { value: recordedTags(exchange, call === 'EventInventoryTag' ? events : result) };
  return { value: departure?.result ?? result };
}

/** What the driver sent and returned, beside what the recording says it must. Needs fake time. */
export async function replay(exchange: Exchange, departure?: Departure) {
  if (!CALLS.has(exchange.call)) throw new Error(`The call ${exchange.call} cannot be mapped to the driver.`);
  const script = departure?.error === 'invalid-argument' ? [] : scriptOf(exchange, departure);
  const requests = script.map(({ request }) => request).filter(Boolean);
  const transport = playing(script);
  const outcome = await inTime(perform(exchange, requests, transport)).then(
    (value) => ({ value }),
    (error) => {
      if (!isReaderError(error)) throw error;
      return {
        error: error.code,
        resultCode: exchange.kind === 'reader-error' ? error.resultCode : undefined,
      };
    },
  );
  // Anything that a leftover timer would still send counts too.
  await vi.runAllTimersAsync();
  return {
    actual: {
      requests: transport.sent.filter((_, index) => !isStopCheck(transport.sent, index)),
      ...outcome,
    },
    expected: { requests, ...expectedOutcome(exchange, departure) },
  };
}
