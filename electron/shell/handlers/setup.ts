import type { SETUP_CALLS } from '../../../shared/ipc/setup';
import type { HandlersOf, ShellContext } from '../context';

export function setupHandlers(_context: ShellContext): HandlersOf<typeof SETUP_CALLS> {
  return {};
}
