/** A key is its size and four words, which overlap where it has fewer than 16 bytes. */
const KEY_INTS = 5;
const MIN_CACHED_BYTES = 4;
const MAX_CACHED_BYTES = 16;
const FIRST_SLOT_BITS = 6;
const MIX = 0x9e3779b1;

/**
 * Turns bytes into strings, remembering them. A stream repeats the same ids all the time, and making a new string for
 * each read would cost more than all the rest of the parsing.
 */
export class StringCache {
  private slotBits = FIRST_SLOT_BITS;
  private keys = new Int32Array(KEY_INTS << FIRST_SLOT_BITS);
  private texts: string[] = emptyTexts(FIRST_SLOT_BITS);
  private count = 0;

  constructor(
    private readonly maxSlotBits: number,
    private readonly convert: (bytes: Buffer) => string,
  ) {}

  get(view: DataView, start: number, size: number): string {
    if (size < MIN_CACHED_BYTES || size > MAX_CACHED_BYTES) return this.convertAt(view, start, size);
    const last = start + size - 4;
    const a = view.getInt32(start);
    const b = view.getInt32(Math.min(start + 4, last));
    const c = view.getInt32(Math.min(start + 8, last));
    const d = view.getInt32(last);
    const hash = Math.imul(Math.imul(Math.imul(Math.imul(a, MIX) + b, MIX) + c, MIX) + d, MIX);

    const { keys, slotBits } = this;
    for (let slot = hash >>> (32 - slotBits); ; slot = (slot + 1) & ((1 << slotBits) - 1)) {
      const at = slot * KEY_INTS;
      if (keys[at] === 0) return this.remember(slot, [size, a, b, c, d], this.convertAt(view, start, size));
      if (
        keys[at + 4] === d &&
        keys[at] === size &&
        keys[at + 1] === a &&
        keys[at + 2] === b &&
        keys[at + 3] === c
      )
        return this.texts[slot]!;
    }
  }

  private convertAt(view: DataView, start: number, size: number): string {
    return this.convert(Buffer.from(view.buffer, view.byteOffset + start, size));
  }

  /** When half full it starts afresh, larger while it may grow. */
  private remember(slot: number, key: number[], text: string): string {
    this.keys.set(key, slot * KEY_INTS);
    this.texts[slot] = text;
    if (++this.count * 2 >= this.texts.length) {
      this.slotBits = Math.min(this.slotBits + 2, this.maxSlotBits);
      this.keys = new Int32Array(KEY_INTS << this.slotBits);
      this.texts = emptyTexts(this.slotBits);
      this.count = 0;
    }
    return text;
  }
}

function emptyTexts(slotBits: number): string[] {
  return Array<string>(2 ** slotBits).fill('');
}
