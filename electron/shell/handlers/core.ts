import { APP_CALLS } from '../../../shared/ipc/app';
import { INVENTORY_CALLS } from '../../../shared/ipc/inventory';
import { READER_CALLS } from '../../../shared/ipc/readers';
import type { HandlersOf, ShellContext } from '../context';
import type { StartupConnection } from '../startup-connection';
import { appHandlers } from './app';
import { inventoryHandlers } from './inventory';
import { readerHandlers } from './readers';

export const CORE_CALLS = { ...APP_CALLS, ...READER_CALLS, ...INVENTORY_CALLS };
export type CoreHandlers = HandlersOf<typeof CORE_CALLS>;

export function coreHandlers(context: ShellContext, startup: StartupConnection): CoreHandlers {
  return { ...appHandlers(context, startup), ...readerHandlers(context), ...inventoryHandlers(context) };
}
