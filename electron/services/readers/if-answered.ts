import { isReaderError, unlessRefused } from '../../../shared/reader-errors';
import { repeatIfRefused } from '../../driver/refusals';

/** For what the studio can do without: undefined if the reader refuses, or answers with no value. */
export async function ifAnswered<T>(call: Promise<T>): Promise<T | undefined> {
  try {
    return await unlessRefused(call);
  } catch (error) {
    if (isReaderError(error, 'bad-reply')) return undefined;
    throw error;
  }
}

/** The same, but a vague refusal is believed only when it is repeated. */
export function ifSupported<T>(call: () => Promise<T>): Promise<T | undefined> {
  return ifAnswered(repeatIfRefused(call));
}
