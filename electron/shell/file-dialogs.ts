import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type FileFilter } from 'electron';
import type { SavedFile } from '../../shared/ipc/define';
import type { MainWindow } from './main-window';

export interface FileChoice {
  title: string;
  filters: FileFilter[];
}

/** The only source of file paths: the window never names one. */
export class FileDialogs {
  private lastFolder: string | undefined;

  constructor(private readonly window: MainWindow) {}

  /** The path, or undefined if the user cancels. */
  async chooseToOpen(choice: FileChoice): Promise<string | undefined> {
    return (await this.choose(choice, false))[0];
  }

  chooseSeveralToOpen(choice: FileChoice): Promise<string[]> {
    return this.choose(choice, true);
  }

  /** Asks where, then has `write` put the file there. `name` may hold any text. */
  async save(
    choice: FileChoice & { name: string },
    write: (path: string) => Promise<void>,
  ): Promise<SavedFile> {
    const name = choice.name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-');
    const { canceled, filePath } = await dialog.showSaveDialog(this.window.browserWindow, {
      title: choice.title,
      filters: choice.filters,
      defaultPath: join(
        this.lastFolder ?? app.getPath('documents'),
        extname(name) ? name : `${name}.${choice.filters[0]?.extensions[0]}`,
      ),
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    if (canceled || !filePath) return undefined;
    this.lastFolder = dirname(filePath);
    await write(filePath);
    return { name: basename(filePath) };
  }

  private async choose({ title, filters }: FileChoice, several: boolean): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window.browserWindow, {
      title,
      filters: [...filters, { name: 'All files', extensions: ['*'] }],
      defaultPath: this.lastFolder,
      properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    if (canceled) return [];
    if (filePaths[0]) this.lastFolder = dirname(filePaths[0]);
    return filePaths;
  }
}
