// Judges a campaign by the bytes in the simulated tags. It imports nothing of the product, and knows nothing of stops.
import { createHmac } from 'node:crypto';

const PREFIX = 9521234n;
const ITEM = 30001n;
const SERIAL_BITS = 38n;
/** SGTIN-96: header, filter 1, partition 5, company prefix, item reference. */
const PRODUCT = (((((0x30n << 3n) | 1n) << 3n) | 5n) << 44n) | (PREFIX << 20n) | ITEM;

const hex = (bytes) => Buffer.from(bytes).toString('hex').toUpperCase();

/** What a tag holds, whatever it would tell a reader. */
export function snapshot({ memory, locks }) {
  const bank = Buffer.from(memory.epc);
  const pc = bank.readUInt16BE(2);
  return {
    tid: hex(memory.tid),
    epc: hex(bank.subarray(4, 4 + 2 * (pc >> 11))),
    isIso: (pc & 0x100) !== 0,
    passwords: hex(memory.reserved),
    user: hex(memory.user),
    locks: JSON.stringify(locks),
  };
}

function serialOf({ epc }) {
  if (epc.length !== 24) return undefined;
  const bits = BigInt(`0x${epc}`);
  return bits >> SERIAL_BITS === PRODUCT ? String(bits & ((1n << SERIAL_BITS) - 1n)) : undefined;
}

function passwordsFor(secret, tid) {
  const one = (purpose) => {
    const digits = createHmac('sha256', secret)
      .update(`${purpose}:${tid}`)
      .digest('hex')
      .slice(0, 8)
      .toUpperCase();
    return digits === '00000000' ? '00000001' : digits;
  };
  return one('kill') + one('access');
}

function isAsOrdered(tag, before, { serial, tid, order }) {
  const locks = { ...JSON.parse(before.locks), ...order.locks };
  return (
    serialOf(tag) === serial &&
    !tag.isIso &&
    tag.user === order.user + before.user.slice(order.user.length) &&
    tag.passwords === (order.secret ? passwordsFor(order.secret, tid) : before.passwords) &&
    tag.locks === JSON.stringify(locks)
  );
}

/**
 * `labels`: every tag that ever existed, with its snapshots `before` and `after`, whether the operator `presented` it,
 * and whether the operator `lost` it. `passes`: each PASS that was shown. `writtenOff`: the TIDs whose serials were.
 */
export function judge({ labels, passes, writtenOff }) {
  // A TID as the studio names it ends with the serial number, and the bank may go on.
  const byTid = new Map(
    labels.flatMap((label) => [16, 24].map((digits) => [label.before.tid.slice(0, digits), label])),
  );
  const passed = new Set(passes.map(({ tid }) => byTid.get(tid)));
  const serials = labels.map(({ after }) => serialOf(after)).filter((serial) => serial !== undefined);
  const isTouched = ({ before, after }) =>
    serialOf(after) !== undefined ||
    ['passwords', 'user', 'locks'].some((part) => after[part] !== before[part]);
  return {
    repeats:
      serials.length -
      new Set(serials).size +
      (passes.length - new Set(passes.map(({ serial }) => serial)).size),
    falsePasses: passes.filter((pass) => {
      const label = byTid.get(pass.tid);
      return !label || !isAsOrdered(label.after, label.before, pass);
    }).length,
    // Only a label that was presented and then lost may be left half done.
    wrongTags: labels.filter(
      (label) => isTouched(label) && !(label.presented && (passed.has(label) || label.lost)),
    ).length,
    needlessWriteOffs: writtenOff.filter((tid) => !byTid.get(tid)?.lost).length,
  };
}
