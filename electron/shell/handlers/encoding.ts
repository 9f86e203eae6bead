import type { ENCODING_CALLS } from '../../../shared/ipc/encoding';
import type { HandlersOf, ShellContext } from '../context';

export function encodingHandlers(_context: ShellContext): HandlersOf<typeof ENCODING_CALLS> {
  return {};
}
