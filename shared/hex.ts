/** Upper-case hexadecimal with no separators, two digits a byte. */
export type Hex = string;

const BYTE_TO_HEX = Array.from({ length: 256 }, (_, byte) => hexNumber(byte, 2));

export function hexNumber(value: number, digits: number): Hex {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

export function hexBytes(bytes: Uint8Array): Hex[] {
  const pairs: Hex[] = [];
  for (let index = 0; index < bytes.length; index++) pairs.push(BYTE_TO_HEX[bytes[index]!]!);
  return pairs;
}

export function toHex(bytes: Uint8Array): Hex {
  return hexBytes(bytes).join('');
}

export function isHexBytes(text: string): boolean {
  return text.length % 2 === 0 && /^[0-9a-f]*$/i.test(text);
}

/** Throws on anything but whole bytes: a lenient parse could put other data on a tag than was meant. */
export function fromHex(text: string): Uint8Array {
  if (!isHexBytes(text)) throw new RangeError('Expected pairs of hexadecimal digits.');
  return Uint8Array.from({ length: text.length / 2 }, (_, i) => parseInt(text.slice(i * 2, i * 2 + 2), 16));
}

/** Splits hex into the 16-bit words that tag memory is made of. */
export function hexWords(hex: Hex): Hex[] {
  return hex.match(/.{1,4}/g) ?? [];
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** An unsigned number as big-endian bytes; up to six of them. */
export function numberToBytes(value: number, size: number): Uint8Array {
  return fromHex(hexNumber(value, size * 2));
}

export function bytesToNumber(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}
