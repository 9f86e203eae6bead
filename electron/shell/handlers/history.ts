import type { HISTORY_CALLS } from '../../../shared/ipc/history';
import type { HandlersOf, ShellContext } from '../context';

export function historyHandlers(_context: ShellContext): HandlersOf<typeof HISTORY_CALLS> {
  return {};
}
