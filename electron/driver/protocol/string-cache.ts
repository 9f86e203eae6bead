interface Entry {
  bytes: DataView;
  size: number;
  text: string;
}

/**
 * Turns bytes into strings, remembering recent ones. A stream repeats the same ids all the time, and making a new
 * string for each read would cost more than all the rest of the parsing.
 */
export class StringCache {
  private readonly entries: (Entry | undefined)[];

  constructor(
    private readonly slotBits: number,
    private readonly convert: (bytes: Buffer) => string,
  ) {
    this.entries = Array.from({ length: 2 ** slotBits });
  }

  get(view: DataView, start: number, size: number): string {
    let hash = size;
    let i = 0;
    for (; i + 4 <= size; i += 4)
      hash = Math.imul(hash ^ view.getInt32(start + i), 0x9e3779b1) ^ (hash >>> 15);
    for (; i < size; i++) hash = Math.imul(hash ^ view.getUint8(start + i), 0x9e3779b1);
    const slot = hash >>> (32 - this.slotBits);

    const entry = this.entries[slot];
    if (entry?.size === size && isSame(entry.bytes, view, start, size)) return entry.text;
    const bytes = Buffer.from(new Uint8Array(view.buffer, view.byteOffset + start, size).slice().buffer);
    const text = this.convert(bytes);
    this.entries[slot] = { bytes: new DataView(bytes.buffer), size, text };
    return text;
  }
}

function isSame(known: DataView, view: DataView, start: number, size: number): boolean {
  let i = 0;
  for (; i + 4 <= size; i += 4) if (known.getInt32(i) !== view.getInt32(start + i)) return false;
  for (; i < size; i++) if (known.getUint8(i) !== view.getUint8(start + i)) return false;
  return true;
}
