import { ipcMain } from 'electron';
import { CALL_CHANNEL } from '../../../shared/ipc/channels';
import { WINDOW_URL } from '../app-protocol';
import type { ShellContext } from '../context';
import { dispatch, type Handlers } from '../dispatch';
import type { StartupConnection } from '../startup-connection';
import { appHandlers } from './app';
import { demoFieldHandlers } from './demo-field';
import { encodingHandlers } from './encoding';
import { fieldToolHandlers } from './field-tools';
import { historyHandlers } from './history';
import { inventoryHandlers } from './inventory';
import { pictureHandlers } from './picture';
import { readerHandlers } from './readers';
import { setupHandlers } from './setup';
import { supportHandlers } from './support';
import { tagHandlers } from './tags';

export function serveCalls(context: ShellContext, startup: StartupConnection): void {
  const handlers: Handlers = {
    ...appHandlers(context, startup),
    ...readerHandlers(context),
    ...inventoryHandlers(context),
    ...fieldToolHandlers(context),
    ...setupHandlers(context),
    ...supportHandlers(context),
    ...tagHandlers(context),
    ...encodingHandlers(context),
    ...historyHandlers(context),
    ...pictureHandlers(context),
    ...demoFieldHandlers(context),
  };
  const page = context.window.browserWindow.webContents;
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, name: unknown, input: unknown) => {
    const isOurPage = sender === page && senderFrame?.parent === null && senderFrame.url === WINDOW_URL;
    return dispatch(handlers, isOurPage, name, input);
  });
}
