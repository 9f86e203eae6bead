// The wire format once more, on hex text and sharing nothing with the driver, so that the two cannot agree on a mistake.

export const ABORT = 'AB';
export const TYPE = {
  command: 0x01,
  result: 0x02,
  idLength: 0x0f,
  time: 0x10,
  id: 0x11,
  tagType: 0x12,
  readPoint: 0x22,
  value: 0x4d,
  address: 0x4e,
  length: 0x50,
  power: 0x52,
  rssi: 0x7a,
  xpc: 0x7c,
  pc: 0x7d,
  phase: 0x7e,
  frequency: 0x84,
  source: 0xfb,
};

export const hex = (bytes) => Buffer.from(bytes).toString('hex').toUpperCase();
export const u16 = (value) => (value & 0xffff).toString(16).toUpperCase().padStart(4, '0');
export const text = (value) => hex(`${value}\0`);

export const attribute = (type, value) => `0000${u16(6 + value.length / 2)}${u16(type)}${value}`;
export const result = (code = 0) => attribute(TYPE.result, u16(code));

export const isFrame = (bytes) => /^[08]001....00005358/.test(bytes);
export const isOpenEnded = (frame) => frame.slice(16, 20) === '0000';
export const idOf = (frame) => parseInt(frame.slice(4, 8), 16);
export const withId = (frame, id) => frame.slice(0, 4) + u16(id) + frame.slice(8);
export const commandOf = (frame) => frame.slice(32, 36);
export const withCommand = (frame, command) => frame.slice(0, 32) + command + frame.slice(36);

function replyHead(request, length) {
  return `0001${u16(idOf(request))}00005358${u16(length)}${attribute(TYPE.command, commandOf(request))}`;
}

export const closedReply = (request, body = '', code = 0) =>
  replyHead(request, 26 + body.length / 2) + body + result(code);
export const openReply = (request) => replyHead(request, 0);

/** A full Gen2 record from Ant0, with an RSSI if one is given. */
export function record(id, rssi?) {
  return [
    attribute(TYPE.source, text('Source_0')),
    attribute(TYPE.readPoint, text('Ant0')),
    attribute(TYPE.time, '6553F17B0006F855'),
    attribute(TYPE.tagType, u16(3)),
    attribute(TYPE.idLength, u16(id.length / 2)),
    attribute(TYPE.id, id),
    rssi === undefined ? '' : attribute(TYPE.rssi, u16(rssi)),
  ].join('');
}

/** Those of a frame or of bare records, Command and Result included. */
export function attributesOf(bytes) {
  const attributes: { type: number; value: string }[] = [];
  for (let at = isFrame(bytes) ? 20 : 0; at < bytes.length;) {
    const end = at + 2 * parseInt(bytes.slice(at + 4, at + 8), 16);
    if (!(end >= at + 12 && end <= bytes.length)) throw new Error(`No attribute at byte ${at / 2}`);
    attributes.push({ type: parseInt(bytes.slice(at + 8, at + 12), 16), value: bytes.slice(at + 12, end) });
    at = end;
  }
  return attributes;
}

export const valueOf = (bytes, wanted) => attributesOf(bytes).find(({ type }) => type === wanted)?.value;
