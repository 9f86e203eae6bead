import { isReaderError, unlessRefused } from '../../../shared/reader-errors';

/** For what the studio can do without: undefined if the reader refuses, or answers with no value. */
export async function ifAnswered<T>(call: Promise<T>): Promise<T | undefined> {
  try {
    return await unlessRefused(call);
  } catch (error) {
    if (isReaderError(error, 'bad-reply')) return undefined;
    throw error;
  }
}
