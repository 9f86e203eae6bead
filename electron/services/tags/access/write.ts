import { epcWordsOf, PC, pcWithLength, WORD, type Bank } from '../../../../shared/gen2';
import { hexNumber, hexWords, type Hex } from '../../../../shared/hex';
import { isReaderError, isRefusal, unlessRefused, type ReaderError } from '../../../../shared/reader-errors';
import { tagError } from '../../../../shared/tag-outcome';
import { notTaken, type Ending } from './diagnose';
import type { Grip } from './grip';
import { readWords, type WordSpan } from './reads';
import { isReadProtected, PASSWORD_SPANS } from './secured';

/** The words wanted from `word` on. A gap is left as it is. */
export interface WordsWanted {
  bank: Bank;
  word: number;
  values: (Hex | undefined)[];
}

/** A pass that brings the tag nearer to what is wanted does not count. */
const FRUITLESS_PASSES = 3;
const MAX_EPC_WORDS = 31;
const PC_SPAN: WordSpan = { bank: 'epc', word: WORD.pc, words: 1 };

export function wordsIn(data: Hex): Hex[] {
  if (/^([0-9a-f]{4})*$/i.test(data)) return hexWords(data.toUpperCase());
  throw tagError('change-refused', { message: 'Tag memory is written in whole words of four hex digits.' });
}

export function readPcAndEpc(grip: Grip): Promise<{ pc: number; epc: Hex }> {
  return grip.observe(async (tag) => {
    const pc = parseInt(await readWords(grip.source, tag, PC_SPAN), 16);
    const words = epcWordsOf(pc);
    grip.epc = words === 0 ? '' : await readWords(grip.source, tag, { bank: 'epc', word: WORD.epc, words });
    return { pc, epc: grip.epc };
  });
}

/** The stretches of words that are not yet as wanted, as [first, end). */
function differingRuns({ bank, word, values }: WordsWanted, current: Hex): [number, number][] {
  const runs: [number, number][] = [];
  hexWords(current).forEach((held, index) => {
    const compared = bank === 'epc' && word + index === WORD.pc ? PC.writable : 0xffff;
    if (((parseInt(values[index] ?? held, 16) ^ parseInt(held, 16)) & compared) === 0) return;
    const last = runs.at(-1);
    if (last?.[1] === index) last[1]++;
    else runs.push([index, index + 1]);
  });
  return runs;
}

function differingWords(wanted: WordsWanted, current: Hex): number {
  return differingRuns(wanted, current).reduce((words, [first, end]) => words + end - first, 0);
}

/** A write to the access password may have left the old one, the new one or half of each. */
async function followPassword(grip: Grip, { word, values }: WordsWanted): Promise<void> {
  const firstWords =
    grip.chip?.passwords === 'shared' ? [WORD.accessPassword, WORD.killPassword] : [WORD.accessPassword];
  const [oldHigh, oldLow] = hexWords(hexNumber(grip.password, 8));
  const halves = (offset: number): Hex[] =>
    firstWords.flatMap((first) => values[first + offset - word] ?? []);
  if (halves(0).length + halves(1).length === 0) return;
  const candidates = [...halves(0), oldHigh].flatMap((high) =>
    [...halves(1), oldLow].map((low) => parseInt(`${high}${low}`, 16)),
  );
  for (const candidate of new Set([...candidates, 0])) {
    const held = await unlessRefused(grip.read(PASSWORD_SPANS.accessPassword, candidate));
    if (held === undefined) continue;
    grip.password = parseInt(held, 16);
    return;
  }
}

/** Tells the grip which EPC the write leads to, so that it knows the tag afterwards. */
async function expectEpc(grip: Grip, { word, values }: WordsWanted): Promise<void> {
  const { pc, epc } = await readPcAndEpc(grip);
  const wantedPc = values[WORD.pc - word];
  const words = epcWordsOf(wantedPc ? parseInt(wantedPc, 16) : pc);
  const reading = words === 0 ? Promise.resolve('') : grip.read({ bank: 'epc', word: WORD.epc, words });
  const held = grip.chip?.epcGrows ? await unlessRefused(reading) : await reading;
  // Words that are still out of reach cannot be foreseen, and the tag is then known by its TID alone.
  if (held === undefined) return;
  const next = hexWords(held)
    .map((old, index) => values[WORD.epc + index - word] ?? old)
    .join('');
  if (next === '') throw tagError('empty-epc');
  if (next === epc) return;
  const others = await grip.field.survey({ rounds: 1, epcs: [next] });
  if (others.some((tag) => tag.epc === next)) throw tagError('epc-taken');
  grip.expect([epc, held, next]);
}

function isFinal(error: ReaderError): boolean {
  return isReaderError(error, 'memory-locked', 'memory-overrun', 'tag-unsupported', 'unsupported');
}

/** Writes the words that differ, reads back, and writes again only what the tag shows to be missing. */
export async function writeWords(grip: Grip, wanted: WordsWanted, known: Partial<Ending>): Promise<Ending> {
  const { bank, word, values } = wanted;
  if ((bank === 'tid' && word * 4 < grip.tid.length) || (bank === 'epc' && word === WORD.crc))
    throw tagError('change-refused', { message: "The CRC and the TID's identity are the chip's own." });
  if (await isReadProtected(grip, bank)) throw tagError('read-protected');
  if (bank === 'epc' && !grip.byMask) await expectEpc(grip, wanted);

  const span = { bank, word, words: values.length };
  const shown = (data: Hex): Hex | undefined => (bank === 'reserved' ? undefined : data);
  const before = await grip.read(span);
  known.before ??= shown(before);
  let current = before;
  let error: ReaderError | undefined;
  let fewestLeft = differingWords(wanted, current);
  for (let fruitless = 0; fruitless < FRUITLESS_PASSES && fewestLeft > 0;) {
    let lastRun = (data: Hex): Hex => data;
    for (const [first, end] of differingRuns(wanted, current)) {
      lastRun = (data) => data.slice(first * 4, end * 4);
      const write = { bank, addressBytes: (word + first) * 2, data: values.slice(first, end).join('') };
      error = await grip.send((tag) =>
        grip.source.gen2.write(tag, { ...write, password: grip.password || undefined }),
      );
      if (bank === 'reserved') await followPassword(grip, wanted);
      if (error) break;
    }
    const previous = current;
    current = await grip.read(span);
    if (!grip.byMask && isReaderError(error, 'write-failed') && lastRun(current) === lastRun(previous))
      grip.hasStrayWrite = true;
    // A link in trouble is no place for another try.
    if (error && (isFinal(error) || !isRefusal(error))) break;
    const left = differingWords(wanted, current);
    // Sent by EPC, a confirmed write that is not on this tag may be on another. A second would hide that.
    if (!error && !grip.byMask && left > 0) {
      const outcome = current === before ? 'unchanged' : 'unknown';
      return { outcome, error: notTaken(grip), after: shown(current) };
    }
    if (left >= fewestLeft) fruitless++;
    fewestLeft = Math.min(fewestLeft, left);
  }
  const after = shown(current);
  if (differingRuns(wanted, current).length === 0) return { outcome: 'verified', after };
  if (current === before) return { outcome: 'unchanged', error, after };
  return { outcome: 'unknown', error: error ?? tagError('half-written'), after };
}

export interface EpcOptions {
  /** The PC's nine numbering bits. Zero, as a GS1 EPC needs, or an old PC to restore. Kept unless given. */
  numberingBits?: number;
}

export async function writeEpc(
  grip: Grip,
  epc: Hex,
  options: EpcOptions,
  known: Partial<Ending>,
): Promise<Ending> {
  const values = wordsIn(epc);
  const { chip } = grip;
  if (values.length > MAX_EPC_WORDS || (chip && !chip.sizesVary && values.length * 16 > chip.epcBits))
    throw tagError(
      'epc-too-long',
      chip && {
        message: `That EPC has ${values.length * 16} bits, and the ${chip.name} holds ${chip.epcBits}.`,
      },
    );
  const old = await readPcAndEpc(grip);
  known.before = old.epc;
  const pc = hexNumber(pcWithLength(options.numberingBits ?? old.pc, values.length), 4);
  let hasGrown = false;
  try {
    const lastWord: WordSpan = { bank: 'epc', word: WORD.pc + values.length, words: 1 };
    if (chip?.epcGrows && values.length * 16 <= chip.epcBits && !(await unlessRefused(grip.read(lastWord)))) {
      const growing = await writeWords(grip, { ...PC_SPAN, values: [pc] }, known);
      if (growing.outcome !== 'verified') return { ...growing, after: undefined };
      hasGrown = true;
    }
    // The PC goes first: a chip refuses a length that it cannot hold before any of the EPC is touched.
    const ending = await writeWords(grip, { bank: 'epc', word: WORD.pc, values: [pc, ...values] }, known);
    if (isReaderError(ending.error, 'memory-overrun')) ending.error = tagError('epc-too-long');
    if (hasGrown && ending.outcome === 'unchanged') ending.outcome = 'unknown';
    if (ending.outcome === 'verified') grip.epc = values.join('');
    else if (ending.outcome === 'unknown') await readPcAndEpc(grip);
    return { ...ending, after: grip.epc };
  } catch (error) {
    throw isReaderError(error, 'memory-overrun')
      ? tagError('epc-too-long', { details: error.details })
      : error;
  }
}
