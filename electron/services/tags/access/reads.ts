import type { Bank } from '../../../../shared/gen2';
import { toHex, type Hex } from '../../../../shared/hex';
import { isReaderError, unlessRefused, type ReaderErrorCode } from '../../../../shared/reader-errors';
import { TID_HEADER_BYTES, tidIdentity, tidLengthBytes } from '../../../../shared/tid';
import type { LogicalSource, TagTarget } from '../../../driver';

export interface WordSpan {
  bank: Bank;
  word: number;
  words: number;
}

const TRIES = 3;
const PASSING: ReaderErrorCode[] = [
  'tag-not-found',
  'read-failed',
  'tag-underpowered',
  'bad-reply',
  'timeout',
];

/** For reads only: nothing else may be repeated blindly. */
export async function retried<T>(read: () => Promise<T>): Promise<T> {
  let timeouts = 0;
  for (let attempt = 1; ; attempt++) {
    try {
      return await read();
    } catch (error) {
      if (isReaderError(error, 'timeout')) timeouts++;
      if (attempt === TRIES || timeouts === 2 || !isReaderError(error, ...PASSING)) throw error;
    }
  }
}

export async function readWords(
  source: LogicalSource,
  target: TagTarget,
  span: WordSpan,
  password = 0,
): Promise<Hex> {
  const { bank, word, words } = span;
  const options = { bank, addressBytes: word * 2, lengthBytes: words * 2, password: password || undefined };
  return toHex(await retried(() => source.gen2.read(target, options)));
}

export const TID_HEADER: WordSpan = { bank: 'tid', word: 0, words: TID_HEADER_BYTES / 2 };

/** As much of the identity as the tag gives, from one read, since another tag may answer the next. */
export async function readTid(source: LogicalSource, target: TagTarget, known: Hex = ''): Promise<Hex> {
  let tid = known;
  while (tid.length < tidLengthBytes(tid) * 2) {
    const more = await unlessRefused(
      readWords(source, target, { ...TID_HEADER, words: tidLengthBytes(tid) / 2 }),
    );
    if (more === undefined) break;
    tid = more;
  }
  return tidIdentity(tid);
}

export function byTid(tid: Hex): TagTarget {
  return { mask: { bank: 'tid', data: tid } };
}
