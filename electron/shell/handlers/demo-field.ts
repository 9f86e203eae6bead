import type { DEMO_FIELD_CALLS } from '../../../shared/ipc/demo-field';
import type { HandlersOf, ShellContext } from '../context';

export function demoFieldHandlers(_context: ShellContext): HandlersOf<typeof DEMO_FIELD_CALLS> {
  return {};
}
