import type { TAG_CALLS } from '../../../shared/ipc/tags';
import type { HandlersOf, ShellContext } from '../context';

export function tagHandlers(_context: ShellContext): HandlersOf<typeof TAG_CALLS> {
  return {};
}
