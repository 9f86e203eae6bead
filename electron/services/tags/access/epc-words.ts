// Reading and writing the PC and EPC of a held tag, one command at a time.
import { epcWordsOf, PC, WORD } from '../../../../shared/gen2';
import { hexNumber, hexWords, type Hex } from '../../../../shared/hex';
import { isReaderError, type ReaderError } from '../../../../shared/reader-errors';
import { tagError } from '../../../../shared/tag-outcome';
import type { Grip } from './grip';
import type { PcAndEpc } from './journal';
import { readWords } from './reads';

export function isSameEpc(one: Partial<PcAndEpc>, other: PcAndEpc): boolean {
  return one.epc === other.epc && one.pc !== undefined && ((one.pc ^ other.pc) & PC.writable) === 0;
}

export function readPcAndEpc(grip: Grip): Promise<PcAndEpc> {
  return grip.observe(async (tag) => {
    const read = (epcWords: number): Promise<Hex> =>
      readWords(grip.source, tag, { bank: 'epc', word: WORD.pc, words: 1 + epcWords });
    let data = await read(grip.epc.length / 4).catch((error: unknown) => {
      if (isReaderError(error, 'memory-overrun')) return read(0);
      throw error;
    });
    const pc = parseInt(data.slice(0, 4), 16);
    const end = (1 + epcWordsOf(pc)) * 4;
    if (data.length < end) data = await read(epcWordsOf(pc));
    const held = { pc, epc: data.slice(4, end) };
    Object.assign(grip, held);
    return held;
  });
}

/** As last seen. The PC is read only where the inventory gave none. */
export async function knownEpc(grip: Grip): Promise<PcAndEpc> {
  if (grip.pc === undefined) {
    if (grip.byMask) return readPcAndEpc(grip);
    if (grip.epc === '') throw tagError('empty-epc');
    const read = await readWords(grip.source, grip.epc, { bank: 'epc', word: WORD.pc, words: 1 });
    grip.pc = (parseInt(read, 16) & ~PC.length) | ((grip.epc.length / 4) << 11);
  }
  return { pc: grip.pc, epc: grip.epc };
}

/** After a write the tag may answer to any EPC between the old and the new, so it is looked for by its TID. */
export async function refreshEpc(grip: Grip): Promise<PcAndEpc> {
  if (grip.byMask) return readPcAndEpc(grip);
  if (!(await grip.isPresent({ isQuick: true }))) throw tagError('tag-gone');
  return knownEpc(grip);
}

/**
 * One write, from the first word that differs to the last, with no check of who else answers to the EPC. The PC comes
 * first, so a chip refuses a length that it cannot hold before its EPC is touched.
 */
export function sendEpcWords(grip: Grip, { pc, epc }: PcAndEpc): Promise<ReaderError | undefined> {
  const wordsOf = (pcWord: number, data: Hex): Hex[] => [
    hexNumber(pcWord & PC.writable, 4),
    ...hexWords(data),
  ];
  const [wanted, held] = [wordsOf(pc, epc), wordsOf(grip.pc!, grip.epc)];
  const differs = wanted.map((word, index) => word !== held[index]);
  const first = differs.indexOf(true);
  const data = wanted.slice(first, differs.lastIndexOf(true) + 1).join('');
  const write = {
    bank: 'epc',
    addressBytes: (WORD.pc + first) * 2,
    data,
    password: grip.password || undefined,
  } as const;
  return grip.transmit(() => grip.source.gen2.write(grip.target, write));
}
