// Tags in the vendor's shape, for comparing ours with recorded ones.
import { vendorFields } from '../../electron/services/self-test/vendor-terms';
import { attributesOf, TYPE } from '../support/wire-bytes';
import type { Exchange } from './recording';

/** Stream events name some fields otherwise. */
const EVENT_NAMES = {
  TagID: 'Id',
  TagLength: 'Length',
  TagSource: 'Source',
  TagType: 'Type',
  Date: 'TimeStamp',
};

/** Where the wire had no such attribute, the SDK reports a filler value and the driver nothing. */
const CARRIED_BY = {
  Source: TYPE.source,
  ReadPoint: TYPE.readPoint,
  TimeStamp: TYPE.time,
  Type: TYPE.tagType,
  RSSI: TYPE.rssi,
  TID: TYPE.value,
  XPC: TYPE.xpc,
  PC: TYPE.pc,
};

/** The SDK leaves these out when they are zero or empty, and works in 32-bit floats. */
function tidied({ TID, PhaseBegin, PhaseEnd, Frequency, ...rest }) {
  const rounded = (degrees) => (degrees ? Number(degrees.toFixed(3)) : undefined);
  return {
    ...rest,
    TID: TID || undefined,
    PhaseBegin: rounded(PhaseBegin),
    PhaseEnd: rounded(PhaseEnd),
    Frequency: Frequency || undefined,
  };
}

export const vendorTag = (read) => tidied(vendorFields(read));

/** All that the reader sent, up to its answer to the query with which the driver confirms a stop. */
function streamOf(steps: Exchange['steps']) {
  return steps
    .map(({ reply }) => reply)
    .join('')
    .replace(/(?<=.)0001....00005358....000000080001007C.*/, '');
}

/** The tags of a recording, without their filler. */
export function recordedTags({ steps }: Exchange, tags) {
  const onWire = new Set(attributesOf(streamOf(steps)).map(({ type }) => type));
  return [tags ?? []].flat().map((tag) =>
    tidied(
      Object.fromEntries(
        Object.entries(tag)
          .map(([name, value]) => [EVENT_NAMES[name] ?? name, value])
          .filter(([name]) => !CARRIED_BY[name] || onWire.has(CARRIED_BY[name])),
      ),
    ),
  );
}
